package org.piecewisefit.internal.workflow.rois;

import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.geom.Rectangle2D;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.workflow.text.Formats;

/** What the numbers of a label image stand for. */
public enum LabelKind {
  /** Each object has its number. */
  LABELS,

  /** Each whole cell has the lowest number of its nuclei. */
  CELLS,

  /** The pixel of each spot has the number of its object. */
  SPOTS,

  /** Each object has the number of its track. */
  TRACKS;

  /** Its name as a file of a result. */
  public String file() {
    return Formats.of(this) + ".tif";
  }

  /**
   * Brings one plane up to date. A new object takes no pixel from another, except that a nucleus
   * lies in its own cell.
   *
   * @param removed the labels that go
   * @param added the ROIs of new objects, and of their parts
   */
  public void change(ImageProcessor labels, Set<Integer> removed, Collection<Roi> added) {
    for (int i = 0; i < labels.getPixelCount() && !removed.isEmpty(); i++) {
      labels.setf(
          i, labels.getf(i) > 0 && removed.contains((int) labels.getf(i)) ? 0 : labels.getf(i));
    }
    Map<Integer, Integer> shared = this == CELLS ? cellLabels(added) : Collections.emptyMap();
    for (Roi roi : added) {
      int owner = ObjectRois.owner(roi);
      paint(
          labels, roi, this == TRACKS ? ObjectRois.track(roi) : shared.getOrDefault(owner, owner));
    }
  }

  /** By nucleus, the lowest number in its cell. Nuclei that share a cell have equal ROIs for it. */
  private static Map<Integer, Integer> cellLabels(Collection<Roi> rois) {
    Map<Rectangle2D, Integer> lowest = new HashMap<>();
    List<Roi> cells = rois.stream().filter(ObjectRois::isCell).collect(Collectors.toList());
    cells.forEach(cell -> lowest.merge(cell.getFloatBounds(), ObjectRois.owner(cell), Math::min));
    return cells.stream()
        .collect(Collectors.toMap(ObjectRois::owner, cell -> lowest.get(cell.getFloatBounds())));
  }

  private void paint(ImageProcessor labels, Roi roi, int label) {
    boolean isPart = ObjectRois.isPart(roi);
    if (this == SPOTS && !roi.isArea()) {
      Stream.of(Rois.corners(roi))
          .forEach(spot -> labels.putPixelValue((int) spot.x, (int) spot.y, label));
    } else if (this != SPOTS && roi.isArea() && (this == CELLS || !isPart)) {
      boolean overwrites = this == CELLS && !isPart;
      ObjectRois.forEachPixel(
          roi,
          new Box(0, 0, labels.getWidth(), labels.getHeight()),
          (x, y, i) -> labels.setf(i, labels.getf(i) == 0 || overwrites ? label : labels.getf(i)));
    }
  }
}
