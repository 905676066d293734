package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Consumer;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.result.Region;

/**
 * All that shows the objects of one plane: the overlay, the tables, the summary, the label images
 * and the ROI Manager. A change reaches each of them.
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

  /** The ROIs of the objects, and of their cells and spots. */
  List<Roi> rois() {
    return Overlays.whole(Overlays.tagged(image, tag));
  }

  /** Draws a fit in the overlay, in place of any earlier one. */
  void draw(PlaneRun result, PlaneFit plane) {
    Overlays.replace(image, tag, drawing(result, plane));
  }

  /** Draws some objects with their parts in the overlay, in place of any earlier ones. */
  void draw(List<Roi> rois) {
    Overlays.replace(image, tag, drawing(rois, rois));
  }

  /** The ROIs that draw a fit. */
  List<Roi> drawing(PlaneRun result, PlaneFit plane) {
    List<Roi> rois = new ArrayList<>();
    for (Region region :
        options.drawsObjects() || options.numbers
            ? plane.fit.regions()
            : Collections.<Region>emptyList()) {
      rois.add(result.rois.area(region, plane));
      rois.addAll(result.rois.parts(region.number(), plane));
    }
    return drawing(options.drawsObjects() ? rois : Overlays.of(result, plane, 1), rois);
  }

  /** Shows a fit in place of all objects of the plane. */
  void replaceAll(PlaneRun result, PlaneFit plane, List<ShownObject> added) {
    Set<Integer> before = objects().keySet();
    draw(result, plane);
    changeRows(
        table -> table.removePlanes(image.getTitle(), Collections.singleton(position)), added);
    if (options.manager) {
      ManagedRois.replace(image, position, before, ShownObject.rois(added));
    }
  }

  /** Takes some objects away and adds others. */
  void replace(Set<Integer> numbers, List<ShownObject> added) {
    List<Roi> rois = rois();
    rois.removeIf(roi -> numbers.contains(ObjectRois.owner(roi)));
    rois.addAll(ShownObject.rois(added));
    rois.sort(Comparator.comparingInt(ObjectRois::owner));
    draw(rois);
    changeRows(table -> table.removeObjects(image.getTitle(), position, numbers), added);
    follow(numbers, ShownObject.rois(added));
  }

  /** Puts back the ROIs that the overlay held earlier. The rows must have been put back already. */
  void restore(List<Roi> held) {
    NavigableMap<Integer, Roi> gone = objects();
    List<Roi> back = Overlays.whole(held);
    Set<Integer> same = new HashSet<>();
    ObjectRois.objects(back)
        .forEach(
            (number, roi) -> {
              if (gone.containsKey(number) && ObjectRois.isSame(gone.get(number), roi)) {
                same.add(number);
              }
            });
    gone.keySet().removeAll(same);
    back.removeIf(roi -> same.contains(ObjectRois.owner(roi)));
    Overlays.replace(image, tag, held);
    follow(gone.keySet(), back);
  }

  private void changeRows(Consumer<TableWindow> remove, List<ShownObject> added) {
    TableWindow regions = TableWindow.forRows(options.table);
    remove.accept(regions);
    added.forEach(object -> regions.append(object.row));
    regions.show();
    TableWindow spots = new TableWindow(TableWindow.SPOTS);
    int before = spots.table.size();
    remove.accept(spots);
    added.forEach(object -> spots.append(object.spots));
    if (before + spots.table.size() > 0) {
      spots.show();
    }
  }

  /** Brings the label images, the summary and the ROI Manager up to date. */
  private void follow(Set<Integer> removed, List<Roi> added) {
    LabelWindow.replace(image, position, removed, added);
    new SummaryTable(image)
        .update(position, TableWindow.forRows(options.table), objects().keySet());
    if (options.manager || ManagedRois.hasObjectsOf(image)) {
      ManagedRois.replace(image, position, removed, added);
    }
  }

  private List<Roi> drawing(List<Roi> outlines, List<Roi> objects) {
    List<Roi> rois = new ArrayList<>(outlines);
    if (options.numbers) {
      Position last = new ImagePlanes(image).last();
      ObjectRois.objects(objects)
          .values()
          .forEach(area -> rois.add(Rois.place(Overlays.number(area), "number", position, last)));
    }
    // Cells and spots come from other channels, and are judged there.
    if (objects.stream().anyMatch(ObjectRois::isPart)) {
      rois.stream()
          .filter(Roi::hasHyperStackPosition)
          .forEach(roi -> roi.setPosition(0, position.slice, position.frame));
    }
    rois.forEach(roi -> Overlays.mark(roi, tag));
    return rois;
  }
}
