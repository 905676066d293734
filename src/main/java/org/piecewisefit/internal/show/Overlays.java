package org.piecewisefit.internal.show;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.piecewisefit.internal.planes.Position;
import org.piecewisefit.internal.rois.Rois;
import org.piecewisefit.internal.stack.PlaneFit;
import org.piecewisefit.internal.stack.StackFit;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Junction;

/** Puts curves and junctions into an image's overlay, beside what the user has there. */
final class Overlays {
  /** The property that marks a ROI as ours. It survives saving, and names the kind and plane. */
  private static final String MARK = "piecewise-fit";

  private static final Color CURVE = Color.YELLOW;
  private static final Color POINT = Color.CYAN;

  private Overlays() {}

  /**
   * A ROI for each curve and each junction, on an image so many times the size of the fitted one.
   */
  static List<Roi> of(StackFit result, int enlargement) {
    List<Roi> rois = new ArrayList<>();
    for (PlaneFit plane : result.planes) {
      String tag = tag("curves", plane.position);
      for (Curve curve : plane.fit.curves()) {
        String name = plane.name(curve.left());
        name += curve.right() > 0 ? " | " + plane.name(curve.right()) : "";
        for (Roi roi : Rois.curve(Rois.enlarged(curve, enlargement))) {
          rois.add(mark(result.place(roi, name, plane), tag));
        }
      }
      int number = 0;
      for (Junction junction : plane.fit.junctions()) {
        Roi point = Rois.point(enlargement * junction.x(), enlargement * junction.y());
        rois.add(mark(result.place(point, "junction " + ++number, plane), tag));
      }
    }
    return rois;
  }

  /** Shows a result in place of our earlier curves on its planes. */
  static void show(ImagePlus image, StackFit result, int enlargement) {
    Set<String> tags =
        result.planes.stream().map(p -> tag("curves", p.position)).collect(Collectors.toSet());
    replace(image, tags, of(result, enlargement));
  }

  /** An overlay of nothing but these ROIs. */
  static Overlay alone(List<Roi> rois) {
    Overlay overlay = new Overlay();
    rois.forEach(overlay::add);
    return overlay;
  }

  /** Names one kind of our ROIs on one plane. */
  static String tag(String kind, Position at) {
    return kind + " c" + at.channel + " z" + at.slice + " t" + at.frame;
  }

  /** Colours a ROI and marks it as ours. */
  static Roi mark(Roi roi, String tag) {
    roi.setProperty(MARK, tag);
    roi.setStrokeColor(roi.getType() == Roi.POINT ? POINT : CURVE);
    return roi;
  }

  /** Removes our ROIs with the given tags, and adds others. */
  static void replace(ImagePlus image, Set<String> tags, List<Roi> rois) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    for (int k = overlay.size() - 1; k >= 0; k--) {
      if (tags.contains(overlay.get(k).getProperty(MARK))) {
        overlay.remove(k);
      }
    }
    rois.forEach(overlay::add);
    image.setOverlay(overlay);
    image.setHideOverlay(false);
  }
}
