package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.SceneLine;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * A weighted sum of colours that were fitted together. They share their outlines, so its scene is
 * the same sum of theirs. It has the blur of the colour that adds the most. Immutable.
 */
final class MixedColours {
  final Samples samples;
  final FittedScene fitted;

  /** By colour, the factor from its scaled values to those of the sum. */
  private final double[] factors;

  MixedColours(double[] weights, List<Samples> colours, List<FittedScene> scenes) {
    double offset = 0;
    double range = 0;
    for (int c = 0; c < weights.length; c++) {
      offset += weights[c] * colours.get(c).offset;
      range += Math.abs(weights[c]) * colours.get(c).scale;
    }
    double scale = range;
    factors =
        IntStream.range(0, weights.length)
            .mapToDouble(c -> weights[c] * colours.get(c).scale / scale)
            .toArray();
    samples =
        new Samples(
            sum(colours, own -> own.data), sum(colours, own -> own.bridged), offset, scale, 1);
    FittedScene main =
        scenes.get(
            Collections.max(
                Workers.indices(factors.length), Comparator.comparingDouble(c -> factors[c])));
    List<SceneRegion> regions = new ArrayList<>();
    for (SceneRegion region : main.scene.regions) {
      int index = regions.size();
      regions.add(sum(region, c -> scenes.get(c).scene.regions.get(index)));
    }
    fitted = main.with(main.scene.with(sum(c -> scenes.get(c).scene.background), regions));
  }

  private Raster sum(List<Samples> colours, Function<Samples, Raster> part) {
    Raster sum = new Raster(colours.get(0).data.box);
    for (int c = 0; c < factors.length; c++) {
      float[] values = part.apply(colours.get(c)).values;
      for (int i = 0; i < values.length; i++) {
        sum.values[i] += (float) (factors[c] * values[i]);
      }
    }
    return sum;
  }

  private SceneRegion sum(SceneRegion main, IntFunction<SceneRegion> inColour) {
    SortedMap<Integer, SceneLine> lines = new TreeMap<>();
    for (int neighbour : main.lines.keySet()) {
      IntFunction<SceneLine> line = c -> inColour.apply(c).lines.get(neighbour);
      double error = 0;
      for (int c = 0; c < factors.length; c++) {
        error = Math.hypot(error, factors[c] * line.apply(c).error);
      }
      lines.put(neighbour, new SceneLine(sum(c -> line.apply(c).strength), error));
    }
    ScalarField piece = sum(c -> inColour.apply(c).piece);
    return new SceneRegion(main.label, main.outline, piece, lines, main.psf, main.areaError);
  }

  private ScalarField sum(IntFunction<ScalarField> inColour) {
    ScalarField[] terms =
        IntStream.range(0, factors.length).mapToObj(inColour).toArray(ScalarField[]::new);
    return (x, y) -> {
      double sum = 0;
      for (int c = 0; c < terms.length; c++) {
        sum += factors[c] * terms[c].value(x, y);
      }
      return sum;
    };
  }
}
