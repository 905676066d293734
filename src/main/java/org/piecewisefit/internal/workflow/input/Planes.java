package org.piecewisefit.internal.workflow.input;

import ij.measure.Calibration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.piecewisefit.internal.core.image.Box;

/** An image whose planes are read one at a time. */
public interface Planes {
  int width();

  int height();

  /** The last channel, slice and frame. */
  Position last();

  /** The size and the origin of the pixels. */
  Calibration calibration();

  /**
   * The calibration in which curves and junctions are listed. It is pixels, except for scattered
   * points.
   */
  default Calibration curveUnits() {
    return new Calibration();
  }

  /** The row at which y is zero, as ImageJ's own measurements have it. */
  default double originY() {
    Calibration scale = calibration();
    return scale.getInvertY() && scale.yOrigin == 0 ? height() - 1 : scale.yOrigin;
  }

  /**
   * A calibrated coordinate of the engine along axis 0, 1 or 2, measured from the origin and in the
   * direction of the axis.
   */
  default double fromOrigin(double coordinate, int axis) {
    Calibration scale = calibration();
    if (axis == 1) {
      return (scale.getInvertY() ? -1 : 1) * (coordinate - originY() * scale.pixelHeight);
    }
    return coordinate
        - (axis == 0 ? scale.xOrigin * scale.pixelWidth : scale.zOrigin * scale.pixelDepth);
  }

  /**
   * The time of a frame since the first, in the calibration's unit; zero if the image does not say.
   */
  default double time(int frame) {
    return (frame - 1) * calibration().frameInterval;
  }

  /** A plane's calibrated values. */
  RandomAccessibleInterval<? extends RealType<?>> read(Position position);

  /**
   * The image with planes that need only cover a window, and that keep their coordinates. Some
   * files can be read so.
   */
  default Planes within(Box window) {
    return this;
  }

  /** For an image of colours, its red, green and blue as three channels. */
  default Optional<ColourPlanes> colours() {
    return Optional.empty();
  }

  /** All slices and frames of one channel, slices first. */
  default List<Position> ofChannel(int channel) {
    if (channel < 1 || channel > last().channel) {
      throw new IllegalArgumentException(
          "there is no channel " + channel + ": the image has " + last().channel);
    }
    Position last = last();
    return IntStream.range(0, last.plane(last))
        .mapToObj(index -> last.ofPlane(channel, index))
        .collect(Collectors.toList());
  }
}
