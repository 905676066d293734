package org.piecewisefit.internal.fit.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.piecewisefit.internal.core.geometry.DepthMap;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.LeastSquares;

/** The mean of an image at each depth within one object, and round it. Lengths are in pixels. */
final class DepthProfile {
  /** How far it reaches out of the object and into it, in edge widths. */
  private static final double OUTSIDE = 5;

  private static final double INSIDE = 12;

  /** The width of a bin, and the distance that is kept from other objects, in edge widths. */
  private static final double BIN = 0.3;

  private static final double APART = 3;

  /** The values of a bin are clipped at so many median absolute deviations. */
  private static final double CLIP = 5;

  /**
   * Texture is shared by nearby bins. It is taken to have the variance of their own errors, and a
   * Gaussian correlation with this width, in edge widths.
   */
  private static final double CORRELATION = 1.5;

  /**
   * By bin that has pixels: their mean depth, their mean value, and one over its standard error.
   */
  final double[] depths;

  final double[] values;
  final double[] weights;

  /** The object's inradius, and the first estimate of the width of its edge. */
  final double radius;

  final double width;

  /** The radius of a circle that is as long as its outline, and so has the same mean curvature. */
  private final double curvatureRadius;

  /** The Cholesky factor of the covariance of the weighted values. */
  private final DMatrixRMaj factor;

  /**
   * Measures it.
   *
   * @param apart whether pixels near other objects are left out
   */
  DepthProfile(LabelRuns labels, int label, Box bounds, double width, Raster image, boolean apart) {
    this.width = width;
    radius = DistanceTransform.inradius(labels, label, bounds);
    Labels near = labels.on(bounds.grow(2 + (int) ((OUTSIDE + APART) * width)));
    Outline outline =
        OutlineTracer.trace(
                SmoothedBorders.of(
                    new LabelRuns(near.map(k -> k == label ? 1 : 0)), border -> true))
            .get(1);
    List<Segment> segments = outline == null ? Collections.emptyList() : outline.segments(1.5);
    curvatureRadius = Segment.length(segments) / (2 * Math.PI);
    float[] distances = DepthMap.of(segments, near.box).values;
    float[] toOthers =
        DistanceTransform.toBackground(
                near.map(k -> k == Labels.NONE || (apart && k > 0 && k != label) ? 0 : 1))
            .values;
    float[] pixels = image.on(near.box).values;
    int count = (int) ((OUTSIDE + Math.min(INSIDE, radius / width)) / BIN);
    List<List<Integer>> bins =
        Stream.<List<Integer>>generate(ArrayList::new).limit(count).collect(Collectors.toList());
    for (int i = 0; i < pixels.length; i++) {
      double distance = Math.abs(distances[i]);
      double depth = distance < 1 ? distances[i] : near.values[i] == label ? distance : -distance;
      distances[i] = (float) depth;
      double bin = (depth / width + OUTSIDE) / BIN;
      // A pixel is as far from the others as from the outline, and then some more.
      boolean isClear = toOthers[i] > APART * width + Math.max(0, depth);
      if (bin >= 0 && bin < count && isClear && !Float.isNaN(pixels[i])) {
        bins.get((int) bin).add(i);
      }
    }
    List<Bin> filled =
        bins.stream()
            .filter(bin -> bin.size() > 1)
            .map(bin -> new Bin(bin, distances, pixels))
            .collect(Collectors.toList());
    depths = filled.stream().mapToDouble(bin -> bin.depth).toArray();
    values = filled.stream().mapToDouble(bin -> bin.mean).toArray();
    weights =
        filled.stream().mapToDouble(bin -> Math.sqrt(bin.count / variance(bin, filled))).toArray();
    factor = choleskyFactor();
  }

  private DMatrixRMaj choleskyFactor() {
    DMatrixRMaj covariance = CommonOps_DDRM.identity(depths.length);
    for (int i = 0; i < depths.length; i++) {
      for (int j = 0; j < depths.length; j++) {
        double apart = (depths[i] - depths[j]) / (CORRELATION * width);
        covariance.add(i, j, Math.exp(-apart * apart / 2));
      }
    }
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(true);
    cholesky.decompose(covariance);
    return cholesky.getT(null);
  }

  /**
   * The mean depth of the points whose light a blur gathers in a bin. It is less than the bin's
   * own, since the outline is curved.
   */
  double blurredDepth(int bin, double sigma) {
    return curvatureRadius - Math.hypot(Math.max(0, curvatureRadius - depths[bin]), sigma);
  }

  /** The generalised least-squares problem for some linear terms, which are given by bin. */
  LeastSquares problem(double[][] terms) {
    int count = terms[0].length;
    DMatrixRMaj rows = new DMatrixRMaj(terms.length, count + 1);
    for (int k = 0; k < terms.length; k++) {
      for (int j = 0; j <= count; j++) {
        rows.set(k, j, weights[k] * (j < count ? terms[k][j] : values[k]));
      }
    }
    TriangularSolver_DDRM.solveL(factor.data, rows.data, rows.numRows, rows.numCols);
    LeastSquares problem = new LeastSquares(count);
    for (int k = 0; k < terms.length; k++) {
      double[] row = CommonOps_DDRM.extractRow(rows, k, null).data;
      problem.add(row, row[count], 1);
    }
    return problem;
  }

  /** The variance of the pixels in the bins round one. */
  private double variance(Bin centre, List<Bin> bins) {
    double squares = 0;
    double count = 0;
    for (Bin bin : bins) {
      double square = Math.pow((bin.depth - centre.depth) / width, 2);
      double share = 1 / (1 + square * square);
      squares += share * bin.squares;
      count += share * (bin.count - 1);
    }
    return Math.max(squares / count, NoiseEstimates.FLOOR * NoiseEstimates.FLOOR);
  }

  /** The mean of the three deepest bins less that of the three outermost. It is never zero. */
  double height() {
    double height = StatUtils.mean(values, values.length - 3, 3) - StatUtils.mean(values, 0, 3);
    return height + Math.copySign(NoiseEstimates.FLOOR, height);
  }

  /** Whether it has pixels well inside the object, and well outside. */
  boolean isWhole() {
    return depths.length > 2 * OUTSIDE / BIN / 1.5
        && depths[0] < -3 * width
        && depths[depths.length - 1] > 2 * width;
  }

  /**
   * The pixels at about one depth. Their values are winsorised, since foci would pass for a dome.
   */
  private static final class Bin {
    final double depth;
    final int count;
    final double mean;

    /** The sum of the squared deviations from the mean. */
    final double squares;

    Bin(List<Integer> pixels, float[] depths, float[] image) {
      count = pixels.size();
      double[] values = new double[count];
      Arrays.setAll(values, k -> depths[pixels.get(k)]);
      depth = StatUtils.mean(values);
      Arrays.setAll(values, k -> image[pixels.get(k)]);
      double median = Quantiles.of(values, 0.5);
      double[] deviations = new double[count];
      Arrays.setAll(deviations, k -> Math.abs(values[k] - median));
      double limit = CLIP * Quantiles.of(deviations, 0.5);
      Arrays.setAll(values, k -> Math.max(median - limit, Math.min(median + limit, values[k])));
      mean = StatUtils.mean(values);
      squares = count * StatUtils.populationVariance(values, mean);
    }
  }
}
