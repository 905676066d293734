package org.piecewisefit.internal.detect.cells;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;

/** The brightness of each cell outside its nucleus, above a background. Immutable. */
final class Cytoplasm {
  /** About the most pixels that are looked at. */
  private static final int SAMPLE = 1 << 18;

  /**
   * By label, the median, and the value that a tenth of the pixels exceed; NaN if there are none.
   */
  final double[] medians;

  private final double[] highs;

  Cytoplasm(Labels cells, Labels nuclei, int count, Raster image, double background) {
    List<DoubleStream.Builder> values =
        Stream.generate(DoubleStream::builder).limit(count + 1L).collect(Collectors.toList());
    for (int i = 0; i < cells.values.length; i += cells.values.length / SAMPLE | 1) {
      if (cells.values[i] > 0 && nuclei.values[i] == 0) {
        values.get(cells.values[i]).add(image.values[i] - background);
      }
    }
    medians = new double[count + 1];
    highs = new double[count + 1];
    for (int label = 0; label <= count; label++) {
      double[] own = values.get(label).build().toArray();
      medians[label] = Quantiles.of(own, 0.5);
      highs[label] = Quantiles.of(own, 0.9);
    }
  }

  /**
   * By what share the median of a typical cell lies below its bright parts. It is zero in flat
   * cells.
   */
  double unevenness() {
    return Quantiles.of(
        IntStream.range(0, medians.length)
            .mapToDouble(k -> 1 - medians[k] / highs[k])
            .filter(Double::isFinite)
            .toArray(),
        0.5);
  }
}
