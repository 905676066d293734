package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Junction;
import org.piecewisefit.result.Region;

/**
 * Puts outlines, junctions and numbers into an image's overlay, beside what the user has there. The
 * overlay is also where the fitted objects are kept, so they survive saving.
 */
final class Overlays {
  /** The kind of the ROIs of a fitted plane. */
  static final String FITTED = "curves";

  /** The property that marks a ROI as ours, and names its kind and its plane. */
  private static final String MARK = "piecewise-fit";

  /**
   * The property of each of our ROIs that is not itself a whole object. It holds the encoded ROIs
   * of any objects that are drawn in several curves, after a dash: ImageJ drops an empty property.
   */
  private static final String OBJECTS = "piecewise-fit-objects";

  private static final Color BEHIND_TEXT = new Color(0, 0, 0, 150);

  /** The height of a number as a share of its object's width, and its bounds in pixels. */
  private static final double TEXT = 0.3;

  private static final int SMALLEST_TEXT = 6;
  private static final int LARGEST_TEXT = 48;

  private Overlays() {}

  /**
   * A ROI for each curve and each junction, on an image so many times the size of the fitted one.
   */
  static List<Roi> of(PlaneRun result, PlaneFit plane, int enlargement) {
    List<Roi> rois = new ArrayList<>();
    String tag = tag(FITTED, plane.position);
    Map<Integer, Region> unstored = new HashMap<>();
    plane.fit.regions().stream()
        .filter(region -> enlargement == 1)
        .forEach(region -> unstored.put(region.number(), region));
    for (Curve curve : plane.fit.curves()) {
      String name =
          plane.name(curve.left()) + (curve.right() > 0 ? " | " + plane.name(curve.right()) : "");
      for (Roi roi : Rois.curve(Rois.enlarged(curve, enlargement))) {
        Region left = unstored.get(curve.left());
        if (left != null && curve.isClosed() && curve.right() == 0 && left.rings().size() == 1) {
          result.rois.describe(roi, unstored.remove(curve.left()), plane);
        } else {
          Stream<Region> sides =
              Stream.of(curve.left(), curve.right()).map(unstored::remove).filter(Objects::nonNull);
          roi.setProperty(
              OBJECTS,
              sides
                  .map(r -> encode(result.rois.area(r, plane)))
                  .collect(Collectors.joining(" ", "- ", "")));
        }
        rois.add(mark(result.rois.place(roi, name, plane), tag));
      }
    }
    int number = 0;
    for (Junction junction : plane.fit.junctions()) {
      Roi point = Rois.point(enlargement * junction.x(), enlargement * junction.y());
      rois.add(mark(result.rois.place(point, "junction " + ++number, plane), tag));
    }
    return rois;
  }

  /** By number, a closed ROI for each fitted object of a plane. */
  static NavigableMap<Integer, Roi> objects(ImagePlus image, Position at) {
    return ObjectRois.objects(whole(tagged(image, tag(FITTED, at))));
  }

  /** Our ROIs with a tag, as the overlay holds them. */
  static List<Roi> tagged(ImagePlus image, String tag) {
    return all(image).filter(roi -> tag.equals(roi.getProperty(MARK))).collect(Collectors.toList());
  }

  /** For any plane, its fitted ROIs as the overlay holds them now. */
  static Function<Position, List<Roi>> fitted(ImagePlus image) {
    return held(image, FITTED);
  }

  /** The same for any kind of our ROIs. */
  static Function<Position, List<Roi>> held(ImagePlus image, String kind) {
    Map<String, List<Roi>> byTag =
        all(image)
            .filter(roi -> roi.getProperty(MARK) != null)
            .collect(Collectors.groupingBy(roi -> roi.getProperty(MARK)));
    return at -> byTag.getOrDefault(tag(kind, at), Collections.emptyList());
  }

  /** Visits each slice of a frame, with those of some ROIs that lie on it. */
  static void forEachSlice(
      ImagePlus image, Position frame, List<Roi> rois, BiConsumer<Position, List<Roi>> visitor) {
    Position last = new ImagePlanes(image).last();
    for (int slice = 1; slice <= last.slice; slice++) {
      Position at = new Position(frame.channel, slice, frame.frame);
      visitor.accept(
          at, rois.stream().filter(roi -> Rois.isOn(roi, at, last)).collect(Collectors.toList()));
    }
  }

  /** The objects that some of our ROIs stand for, and the parts of those. */
  static List<Roi> whole(List<Roi> rois) {
    return rois.stream()
        .flatMap(Overlays::objects)
        .filter(roi -> ObjectRois.owner(roi) > 0)
        .collect(Collectors.toList());
  }

  /** The ROIs that show with the plane that is shown. */
  static List<Roi> shown(ImagePlus image) {
    Position at = new Position(image.getC(), image.getZ(), image.getT());
    Position last = new ImagePlanes(image).last();
    boolean isComposite = image.getCompositeMode() == IJ.COMPOSITE;
    return all(image)
        .filter(
            roi ->
                Rois.isOn(roi, at, last)
                    && (isComposite || roi.getCPosition() == 0 || roi.getCPosition() == at.channel))
        .collect(Collectors.toList());
  }

  /** The tag of one of our ROIs; null for any other. */
  static String tagOf(Roi roi) {
    return roi.getProperty(MARK);
  }

  static boolean isOurs(Roi roi) {
    return roi.getProperty(MARK) != null;
  }

  /** A copy of one of our ROIs that does not belong to an overlay. */
  static Roi unmarked(Roi roi) {
    Roi copy = ObjectRois.copy(roi);
    copy.setProperty(MARK, null);
    copy.setStrokeColor(null);
    return copy;
  }

  /** Says that a ROI only illustrates, and is no outline. */
  static Roi decoration(Roi roi) {
    roi.setProperty(OBJECTS, "-");
    return roi;
  }

  /** The user's ROIs and our whole objects, without those of other channels. */
  static List<Roi> outlines(ImagePlus image, int channel) {
    return all(image)
        .filter(
            roi ->
                roi.getProperty(MARK) == null
                    || roi.getProperty(MARK).contains(" c" + channel + " ")
                    || !hasFit(image, channel))
        .flatMap(Overlays::objects)
        .filter(roi -> !ObjectRois.isPart(roi))
        .collect(Collectors.toList());
  }

  /** An object's number as text at its middle. */
  static Roi number(Roi object) {
    Rectangle2D bounds = object.getFloatBounds();
    double size = TEXT * Math.min(bounds.getWidth(), bounds.getHeight());
    Font font =
        new Font(
            Font.SANS_SERIF,
            Font.PLAIN,
            (int) Math.max(SMALLEST_TEXT, Math.min(LARGEST_TEXT, size)));
    TextRoi text = new TextRoi(0, 0, String.valueOf(ObjectRois.number(object)), font);
    text.setLocation(
        bounds.getCenterX() - text.getFloatWidth() / 2,
        bounds.getCenterY() - text.getFloatHeight() / 2);
    text.setFillColor(BEHIND_TEXT);
    return decoration(text);
  }

  /** Names one kind of our ROIs on one plane. */
  static String tag(String kind, Position at) {
    return kind + " c" + at.channel + " z" + at.slice + " t" + at.frame;
  }

  /** Colours a ROI and marks it as ours. */
  static Roi mark(Roi roi, String tag) {
    roi.setProperty(MARK, tag);
    roi.setStrokeColor(RoiColours.of(roi));
    return roi;
  }

  /** Removes our ROIs with a tag, and adds others. */
  static void replace(ImagePlus image, String tag, List<Roi> rois) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    for (int k = overlay.size() - 1; k >= 0; k--) {
      if (tag.equals(overlay.get(k).getProperty(MARK))) {
        overlay.remove(k);
      }
    }
    rois.forEach(overlay::add);
    image.setOverlay(overlay);
    image.setHideOverlay(false);
  }

  private static boolean hasFit(ImagePlus image, int channel) {
    return image.getProp(ShownOptions.key(channel)) != null;
  }

  private static Stream<Roi> all(ImagePlus image) {
    return image.getOverlay() == null ? Stream.empty() : Stream.of(image.getOverlay().toArray());
  }

  /** The ROI itself, or else the objects that it holds. */
  private static Stream<Roi> objects(Roi roi) {
    String held = roi.getProperty(OBJECTS);
    return held == null ? Stream.of(roi) : Stream.of(held.split(" ")).skip(1).map(Overlays::decode);
  }

  static Roi decode(String code) {
    return RoiDecoder.openFromByteArray(Base64.getDecoder().decode(code));
  }

  /** A ROI as text without spaces. */
  static String encode(Roi roi) {
    return Base64.getEncoder().encodeToString(RoiEncoder.saveAsByteArray(roi));
  }
}
