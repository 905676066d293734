package org.piecewisefit.internal.workflow.rois;

import ij.gui.Roi;
import ij.measure.Calibration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.measure.tracks.Sighting;

/**
 * What a tracked object's ROI holds so that it can be linked again: what the linker saw of it, and
 * any link that the user has set.
 */
public final class TrackedRois {
  /** The calibrated x, y and area, the brightness, whether it is cut, and in 3D its z. */
  private static final String SIGHTING = "piecewise-fit-sighting";

  /** The frame and the number of the object that it follows; zeros if it begins a track. */
  private static final String FOLLOWS = "piecewise-fit-follows";

  private TrackedRois() {}

  public static void describe(Roi roi, Sighting seen) {
    String plane = seen.centre(0) + " " + seen.centre(1) + " " + seen.size + " " + seen.brightness;
    String depth = seen.dimensions() > 2 ? " " + seen.centre(2) : "";
    roi.setProperty(SIGHTING, plane + " " + seen.isCut + depth);
  }

  /**
   * What the linker sees of an object in a frame. One that was stored without that is measured by
   * its pixels.
   */
  public static Sighting sighting(Roi roi, int frame, Calibration scale) {
    if (roi.getProperty(SIGHTING) == null) {
      double[] centre = roi.getContourCentroid();
      return new Sighting(
          frame,
          ObjectRois.number(roi),
          new double[] {centre[0] * scale.pixelWidth, centre[1] * scale.pixelHeight},
          roi.getContainedPoints().length * scale.pixelWidth * scale.pixelHeight,
          0,
          false);
    }
    String[] words = roi.getProperty(SIGHTING).split(" ");
    double[] values = Stream.of(words).limit(4).mapToDouble(Double::parseDouble).toArray();
    return new Sighting(
        frame,
        ObjectRois.number(roi),
        words.length > 5
            ? new double[] {values[0], values[1], Double.parseDouble(words[5])}
            : Arrays.copyOf(values, 2),
        values[2],
        values[3],
        Boolean.parseBoolean(words[4]));
  }

  /**
   * A copy of an object that follows the one with some frame and number; with zeros, one that
   * begins a track.
   */
  public static Roi following(Roi roi, int frame, int number) {
    Roi copy = ObjectRois.copy(roi);
    copy.setProperty(FOLLOWS, frame + " " + number);
    return copy;
  }

  /** The frame and the number that {@link #following} gave it; none if the user has set no link. */
  public static Optional<List<Integer>> follows(Roi roi) {
    return Optional.ofNullable(roi.getProperty(FOLLOWS))
        .map(text -> Stream.of(text.split(" ")).map(Integer::valueOf).collect(Collectors.toList()));
  }
}
