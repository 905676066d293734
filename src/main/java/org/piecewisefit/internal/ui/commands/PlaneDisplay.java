package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;

/**
 * All that shows the objects of one plane: the overlay, the table, the summary, the label image and
 * the ROI Manager. A change reaches each of them.
 */
final class PlaneDisplay {
  private final ImagePlus image;
  private final Position position;
  private final ShownOptions options;
  private final String tag;

  PlaneDisplay(ImagePlus image, Position position, ShownOptions options) {
    this.image = image;
    this.position = position;
    this.options = options;
    tag = Overlays.tag(Overlays.FITTED, position);
  }

  /** By number, a closed ROI for each object. */
  NavigableMap<Integer, Roi> objects() {
    return Overlays.objects(image, position);
  }

  /** Draws a fit in the overlay, in place of any earlier one. */
  void draw(PlaneRun result, PlaneFit plane) {
    Overlays.replace(image, tag, rois(result, plane));
  }

  /** The ROIs that draw a fit. */
  List<Roi> rois(PlaneRun result, PlaneFit plane) {
    List<Roi> areas =
        options.drawsObjects() || options.numbers
            ? plane.fit.regions().stream()
                .map(region -> result.area(region, plane))
                .collect(Collectors.toList())
            : Collections.emptyList();
    return rois(options.drawsObjects() ? areas : Overlays.of(result, plane, 1), areas);
  }

  /** Shows a fit in place of all objects of the plane. */
  void replaceAll(PlaneRun result, PlaneFit plane, List<ShownObject> added) {
    Set<Integer> before = objects().keySet();
    draw(result, plane);
    TableWindow table = TableWindow.forRows(options.table);
    table.removePlane(image.getTitle(), position);
    added.forEach(object -> table.append(object.row));
    table.show();
    if (options.manager) {
      ManagedRois.replace(image, position, before, added);
    }
  }

  /** Takes some objects away and adds others. Returns those that were taken away. */
  List<ShownObject> replace(Set<Integer> numbers, List<ShownObject> added) {
    NavigableMap<Integer, Roi> objects = objects();
    TableWindow table = TableWindow.forRows(options.table);
    List<ShownObject> removed = new ArrayList<>();
    for (int number : numbers) {
      Roi area = objects.remove(number);
      if (area != null) {
        removed.add(new ShownObject(area, table.remove(image.getTitle(), position, number)));
      }
    }
    added.forEach(object -> objects.put(object.number(), object.area));
    added.forEach(object -> table.append(object.row));
    table.show();
    Overlays.replace(image, tag, rois(objects.values(), objects.values()));
    LabelWindow.replace(image, position, removed, added);
    new SummaryTable(image).change(position, removed, added);
    if (options.manager || ManagedRois.hasObjectsOf(image)) {
      ManagedRois.replace(image, position, numbers, added);
    }
    return removed;
  }

  private List<Roi> rois(Collection<Roi> outlines, Collection<Roi> areas) {
    List<Roi> rois = new ArrayList<>(outlines);
    if (options.numbers) {
      Position last = new ImagePlanes(image).last();
      areas.forEach(area -> rois.add(Rois.place(Overlays.number(area), "number", position, last)));
    }
    rois.forEach(roi -> Overlays.mark(roi, tag));
    return rois;
  }
}
