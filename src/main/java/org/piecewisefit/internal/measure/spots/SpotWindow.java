package org.piecewisefit.internal.measure.spots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.LeastSquares;
import org.piecewisefit.internal.measure.cells.CellField;
import org.piecewisefit.internal.measure.cells.MeasuredCell;

/** The pixels round one object, as the search for spots needs them. Immutable. */
final class SpotWindow {
  /**
   * The share of a spot's light by which its shape may differ from a Gaussian. Without it, a bright
   * spot would be fitted as several.
   */
  private static final double SHAPE_ERROR = 0.1;

  /** The coverage by the nucleus at which its rim ends. */
  private static final double RIM = 0.1;

  /** The compartments of {@link #zones}. Each has a texture of its own. */
  static final int CYTOPLASM = 2;

  static final int NUCLEUS = 3;

  final MeasuredCell cell;
  final Box box;
  final Raster data;

  /** One over the standard deviation of each pixel; zero if it has no value. */
  final float[] weights;

  /**
   * The blurred images of the object and of its cell, and of all others. The light may step along
   * each border.
   */
  final List<float[]> steps = new ArrayList<>();

  /** The compartment of each pixel; else 1 where a spot would shine into the cell, and 0 beyond. */
  final int[] zones;

  private final SpotFilter filter;
  private final double darkest;

  /** One over the standard deviation that noise gives the filter where there is no spot. */
  private final float[] sensitivity;

  /** The data after the wide filter. */
  private final float[] base;

  SpotWindow(MeasuredCell cell, CellField field, Raster image, NoiseModel noise, double width) {
    this.cell = cell;
    darkest = noise.darkest;
    box = cell.whole.bounds().grow((int) Math.ceil(5 * width)).intersect(image.box);
    data = image.on(box);
    filter = new SpotFilter(data, width);
    float[] level = filter.narrow.smooth(data.values);
    base = filter.wide.smooth(data.values);
    weights = new float[level.length];
    sensitivity = new float[level.length];
    for (int i = 0; i < level.length; i++) {
      sensitivity[i] = (float) (1 / (filter.gain * Math.sqrt(noise.variance(base[i]))));
      double shape = SHAPE_ERROR * Math.max(0, level[i] - base[i]);
      // Smoothing halves the height of a spot, and so its photon noise.
      double peak = level[i] + Math.max(0, level[i] - base[i]);
      weights[i] =
          Float.isNaN(level[i]) ? 0 : (float) (1 / Math.sqrt(noise.variance(peak) + shape * shape));
    }
    steps.add(cell.nucleus.coverage(field.psf, box));
    steps.add(field.coverage(box, other -> other != cell, other -> other.nucleus));
    if (cell.hasEdge) {
      steps.add(cell.whole.coverage(field.psf, box));
      steps.add(field.coverage(box, other -> other != cell, other -> other.whole));
    }
    Labels own = new Labels(box);
    cell.whole.paint(own, 1);
    zones = own.spread(0, (int) Math.ceil(2.5 * width)).values;
    Labels nucleus = new Labels(box);
    cell.nucleus.paint(nucleus, 1);
    Arrays.setAll(
        zones, i -> weights[i] > 0 ? zones[i] + own.values[i] * (1 + nucleus.values[i]) : 0);
  }

  /**
   * The matched filter of a spot on a smooth ground, in standard deviations of the noise. The steps
   * are taken out first.
   */
  float[] scores(Raster residual) {
    LeastSquares fit = new LeastSquares(steps.size() + 1);
    double[] row = new double[steps.size() + 1];
    Arrays.fill(row, 1);
    for (int i = 0; i < weights.length; i++) {
      for (int k = 0; k < steps.size(); k++) {
        row[k] = steps.get(k)[i];
      }
      if (zones[i] > 0) {
        fit.add(row, residual.values[i], 1);
      }
    }
    IntStream.range(0, steps.size()).forEach(k -> fit.addPrior(k, 0, 1));
    double[] heights = fit.solve();
    float[] flat = residual.values.clone();
    for (int k = 0; k < steps.size(); k++) {
      float[] step = steps.get(k);
      for (int i = 0; i < flat.length; i++) {
        flat[i] -= (float) heights[k] * step[i];
      }
    }
    float[] scores = filter.narrow.smooth(flat);
    float[] ground = filter.wide.smooth(flat);
    for (int i = 0; i < scores.length; i++) {
      scores[i] = (scores[i] - ground[i]) * sensitivity[i];
    }
    return scores;
  }

  /**
   * The compartment whose texture may pass for a spot. One on the nucleus's rim counts as inside.
   */
  int compartment(GaussianSpot spot) {
    return !cell.hasCytoplasm() || at(steps.get(0), spot) > RIM ? NUCLEUS : CYTOPLASM;
  }

  /** The height of the spot that has a score at a pixel. */
  double height(double score, int pixel) {
    return score / sensitivity[pixel] / filter.response(filter.width);
  }

  /** A spot's height, over about that of the light under it. */
  double contrast(GaussianSpot spot) {
    double height = spot.get(GaussianSpot.HEIGHT);
    return height / Math.max(Double.MIN_NORMAL, at(base, spot) - height / 5 - darkest);
  }

  /** The score that a spot alone has. */
  double score(GaussianSpot spot) {
    return spot.get(GaussianSpot.HEIGHT) * filter.response(spot.width()) * at(sensitivity, spot);
  }

  private float at(float[] values, GaussianSpot spot) {
    return new Raster(box, values)
        .at(Box.floor(spot.get(GaussianSpot.X)), Box.floor(spot.get(GaussianSpot.Y)));
  }

  /** The indices of the pixels of a compartment. */
  IntStream pixels(int compartment) {
    return IntStream.range(0, zones.length).filter(i -> zones[i] == compartment);
  }
}
