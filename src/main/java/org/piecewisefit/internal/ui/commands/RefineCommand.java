package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Parameter;

/** Refines outlines that the user has somewhere in ImageJ, or in a file. */
public abstract class RefineCommand extends ImageCommand {
  private static final List<String> PLACES = Arrays.asList("selection", "manager", "overlay");

  /** A refined outline replaces an object if they share this much of the smaller one. */
  private static final double SAME = 0.5;

  @Parameter(
      label = "Start from",
      description =
          "Where the outlines are: selection, manager, overlay, the title of a label image, or the path of a label image, a ROI zip or a GeoJSON file. auto uses the selection, or else the ROI Manager, or else the overlay.",
      persist = false)
  @Scope(first = true)
  private String start = OptionValues.AUTO;

  @Parameter(
      label = "Model",
      description =
          "jump: objects on a background. regions: they fill the image, and gaps are closed.",
      choices = {"jump", "regions"},
      persist = false)
  @Scope(first = true)
  private String model = Formats.of(Settings.defaults().model());

  protected RefineCommand() {
    super(Scope.Kind.REFINING);
  }

  @Override
  protected final Model model() {
    return OptionValues.constant("model", model, Model.class);
  }

  @Override
  protected final boolean hasStart() {
    return true;
  }

  @Override
  public final List<String> suggestions(Option option) {
    List<String> values = super.suggestions(option);
    if (option.key().equals("start")) {
      values.add(OptionValues.AUTO);
      values.addAll(PLACES);
      values.addAll(Arrays.asList(WindowManager.getImageTitles()));
    }
    return values;
  }

  /** The start is an option, and decides what is replaced. */
  @Override
  public final List<String> notices() {
    return Collections.singletonList(Windows.describe(input(), false));
  }

  /**
   * An area selection bounds the fit of labels. Among ROIs it only chooses which are refined, since
   * it is often left over, and must not cut them.
   */
  @Override
  final Roi bounds(ImagePlus image) {
    return PLACES.contains(place(image)) || ObjectChoice.selection(image) == null
        ? null
        : area(image);
  }

  @Override
  final Optional<GivenOutlines> starts(ImagePlus image, PlaneRun planned) {
    if (PLACES.contains(place(image))) {
      return Optional.of(GivenOutlines.of(chosen(image), planned.image));
    }
    return Optional.of(ImageOpener.outlines(start, planned.image, model()));
  }

  /** Objects that the refined outlines do not replace stay, unless the start was a whole file. */
  @Override
  final boolean show(ImagePlus image, PlaneRun result) {
    String place = place(image);
    boolean partial = PLACES.contains(place) || bounds(image) != null;
    Optional<GivenOutlines> listed =
        manager && place.equals("manager") ? starts(image, result) : Optional.empty();
    boolean whole = true;
    for (PlaneFit plane : result.fitted) {
      PlaneDisplay display = new PlaneDisplay(image, plane.position, this);
      List<ShownObject> added = ShownObject.of(result, plane, image.getTitle());
      NavigableMap<Integer, Roi> before = display.objects();
      Set<Integer> replaced = partial ? replaced(before, added) : before.keySet();
      if (listed.isPresent()) {
        IdentityHashMap<Roi, Integer> numbers = new IdentityHashMap<>();
        listed.get().rois(plane.position).forEach((number, roi) -> numbers.put(roi, number));
        ManagedRois.replace(image, roi -> numbers.getOrDefault(roi, 0), ShownObject.rois(added));
      }
      if (replaced.containsAll(before.keySet())) {
        display.replaceAll(result, plane, added);
      } else {
        display.replace(replaced, added);
        whole = false;
      }
    }
    return whole;
  }

  private static Set<Integer> replaced(Map<Integer, Roi> before, List<ShownObject> added) {
    Set<Integer> replaced = new TreeSet<>();
    before.forEach(
        (number, area) -> {
          Rectangle bounds = area.getBounds();
          if (added.stream()
              .anyMatch(
                  object ->
                      object.number() == number
                          || (bounds.intersects(object.area.getBounds())
                              && ObjectRois.overlap(area, object.area) > SAME))) {
            replaced.add(number);
          }
        });
    return replaced;
  }

  /**
   * The ROIs to refine. Those that a selection leaves out become points, so the rest keep their
   * places.
   */
  private List<Roi> chosen(ImagePlus image) {
    String place = place(image);
    List<Roi> rois = new ArrayList<>(rois(place, image));
    if (rois.stream().noneMatch(Roi::isArea)) {
      throw new IllegalArgumentException("start is " + place + ", but that has no area");
    } else if (place.equals("selection")) {
      rois.clear();
      rois.add(numbered(image));
      return rois;
    }
    Roi selection = area(image);
    // A click in the ROI Manager or on the overlay leaves one of the outlines selected.
    if (selection != null
        && rois.stream().noneMatch(roi -> roi.getBounds().equals(selection.getBounds()))) {
      rois.replaceAll(
          roi ->
              selection.contains(
                      (int) roi.getBounds().getCenterX(), (int) roi.getBounds().getCenterY())
                  ? roi
                  : Rois.point(0, 0));
      if (rois.stream().noneMatch(Roi::isArea)) {
        throw new IllegalArgumentException(
            "no outline lies within the selection: select nothing to refine all");
      }
    }
    return rois;
  }

  /** The selection, with the number of the object that it replaces, or else with a free one. */
  private Roi numbered(ImagePlus image) {
    NavigableMap<Integer, Roi> objects = Overlays.objects(image, position(image));
    Roi selection = ObjectRois.bareCopy(image.getRoi());
    int free = objects.isEmpty() ? 1 : objects.lastKey() + 1;
    return ObjectRois.numbered(
        selection,
        objects.keySet().stream()
            .filter(number -> ObjectRois.overlap(objects.get(number), selection) > SAME)
            .findFirst()
            .orElse(free));
  }

  private String place(ImagePlus image) {
    if (!OptionValues.AUTO.equalsIgnoreCase(start)) {
      return start.toLowerCase(Locale.ROOT);
    }
    return PLACES.stream()
        .filter(place -> rois(place, image).stream().anyMatch(Roi::isArea))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no outline to start from: draw one, or choose a label image"));
  }

  private List<Roi> rois(String place, ImagePlus image) {
    if (place.equals("manager")) {
      return ManagedRois.all();
    } else if (place.equals("overlay")) {
      return Overlays.outlines(image, position(image).channel);
    }
    return area(image) == null ? Collections.emptyList() : Collections.singletonList(area(image));
  }

  /** The image's selection if it is an area; else null. */
  private static Roi area(ImagePlus image) {
    return image.getRoi() != null && image.getRoi().isArea() ? image.getRoi() : null;
  }
}
