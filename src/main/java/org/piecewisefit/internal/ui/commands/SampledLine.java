package org.piecewisefit.internal.ui.commands;

import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.piecewisefit.internal.core.image.WeightedMean;
import org.piecewisefit.internal.workflow.input.Interpolated;

/** A line through an image, sampled at points one pixel apart. */
final class SampledLine {
  private final LengthIndexedLine line;
  private final List<Coordinate> points = new ArrayList<>();

  /** Each point's calibrated distance from the start. */
  final double[] distances;

  SampledLine(Coordinate[] corners, Calibration scale) {
    line = new LengthIndexedLine(new GeometryFactory().createLineString(corners));
    distances = new double[(int) line.getEndIndex() + 1];
    for (int k = 0; k < distances.length; k++) {
      Coordinate at = line.extractPoint(k);
      Coordinate before = k == 0 ? at : points.get(k - 1);
      double dx = at.x - before.x;
      double dy = at.y - before.y;
      // Round a corner the chord is shorter than the line, and only gives the direction.
      double step =
          k == 0
              ? 0
              : Math.hypot(dx * scale.pixelWidth, dy * scale.pixelHeight)
                  / Math.max(1e-9, Math.hypot(dx, dy));
      distances[k] = k == 0 ? 0 : distances[k - 1] + step;
      points.add(at);
    }
  }

  /** The point of the line at a calibrated distance. */
  Coordinate at(double distance) {
    int k = 1;
    while (k + 1 < distances.length && distances[k] < distance) {
      k++;
    }
    return line.extractPoint(k - (distances[k] - distance) / (distances[k] - distances[k - 1]));
  }

  /**
   * At each point, the mean across a width in pixels, interpolated linearly; NaN where there is no
   * value.
   */
  double[] values(RandomAccessibleInterval<? extends RealType<?>> plane, int width) {
    Interpolated image = new Interpolated(plane);
    double[] values = new double[distances.length];
    for (int k = 0; k < values.length; k++) {
      WeightedMean mean = new WeightedMean();
      for (int across = 0; across < width; across++) {
        mean.add(image.at(line.extractPoint(k, across - (width - 1) / 2.0)), 1);
      }
      values[k] = mean.value();
    }
    return values;
  }
}
