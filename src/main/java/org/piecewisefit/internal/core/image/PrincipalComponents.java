package org.piecewisefit.internal.core.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * The mixtures of several channels that show their edges best. Each channel is divided by its
 * noise. The components are then the eigenvectors of the covariance of the differences between
 * neighbouring blocks of pixels. Shading adds little to those differences, and noise adds equally
 * in all directions.
 */
public final class PrincipalComponents {
  /** The blocks are binned this many times by two. */
  private static final int BINNINGS = 2;

  /** The least noise, in grey levels. */
  private static final double ROUNDING = 0.3;

  /** A further component is kept if its variance exceeds that of noise by this factor. */
  private static final double INFORMATIVE = 1.2;

  /** It must also exceed it by this many standard errors. */
  private static final double SIGNIFICANT = 5;

  private PrincipalComponents() {}

  /**
   * The components that show more than noise, the strongest first, and at least one. All have the
   * same noise. Each rises with the channel that has the most weight in it.
   *
   * @param channels all have values at the same pixels
   */
  public static List<Samples> of(List<Samples> channels, Workers workers) {
    if (channels.size() == 1) {
      return channels;
    }
    double[] noise = channels.stream().mapToDouble(PrincipalComponents::noise).toArray();
    List<float[]> differences = new ArrayList<>();
    channels.forEach(channel -> differences.add(differences(channel.bridged, workers)));
    int count = Math.max(1, Quantiles.count(differences.get(0)));
    DMatrixRMaj covariance = new DMatrixRMaj(noise.length, noise.length);
    for (int a = 0; a < noise.length; a++) {
      for (int b = 0; b < noise.length; b++) {
        // In these units white noise has the variance one.
        covariance.set(
            a,
            b,
            dot(differences.get(a), differences.get(b))
                * (1 << (2 * BINNINGS))
                / (2.0 * count * noise[a] * noise[b]));
      }
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(true, true);
    eigen.decompose(covariance);
    List<Integer> order = new ArrayList<>(Workers.indices(noise.length));
    order.sort(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real));
    List<Samples> components = new ArrayList<>();
    for (int k : order) {
      if (components.isEmpty()
          || eigen.getEigenvalue(k).real > INFORMATIVE + SIGNIFICANT * Math.sqrt(2.0 / count)) {
        components.add(
            mix(
                channels,
                eigen.getEigenVector(k).data,
                noise,
                components.isEmpty() ? 0 : components.get(0).scale));
      }
    }
    return components;
  }

  private static double noise(Samples channel) {
    return Math.max(
        NoiseEstimates.fromSecondDifferences(channel.bridged) + NoiseEstimates.FLOOR,
        ROUNDING * Math.min(1.0 / 255, NoiseEstimates.greyLevel(channel.data)));
  }

  /** The differences between each block and those right of it and below. */
  private static float[] differences(Raster image, Workers workers) {
    Raster binned = image;
    for (int k = 0; k < BINNINGS; k++) {
      binned = binned.halve(workers);
    }
    Raster blocks = binned;
    float[] differences = new float[2 * blocks.values.length];
    blocks.box.forEach(
        (x, y, i) -> {
          differences[2 * i] = blocks.at(x + 1, y) - blocks.values[i];
          differences[2 * i + 1] = blocks.at(x, y + 1) - blocks.values[i];
        });
    return differences;
  }

  private static double dot(float[] one, float[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += Float.isNaN(one[i]) ? 0 : one[i] * other[i];
    }
    return sum;
  }

  /** One component, divided by a scale; if that is zero, by its own range. */
  private static Samples mix(
      List<Samples> channels, double[] vector, double[] noise, double scale) {
    double sign =
        Arrays.stream(vector).max().getAsDouble() + Arrays.stream(vector).min().getAsDouble() < 0
            ? -1
            : 1;
    Raster mixed = new Raster(channels.get(0).data.box);
    for (int c = 0; c < noise.length; c++) {
      float weight = (float) (sign * vector[c] / noise[c]);
      float[] values = channels.get(c).bridged.values;
      for (int i = 0; i < values.length; i++) {
        mixed.values[i] += weight * values[i];
      }
    }
    ValueRange range = new ValueRange();
    for (float value : mixed.values) {
      range.add(value);
    }
    double unit = scale > 0 ? scale : range.scale();
    Raster scaled = mixed.map(value -> (value - range.offset()) / unit);
    return new Samples(scaled, scaled, range.offset(), unit, 1);
  }
}
