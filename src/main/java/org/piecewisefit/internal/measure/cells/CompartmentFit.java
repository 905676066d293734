package org.piecewisefit.internal.measure.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.LeastSquares;

/**
 * The levels of a nucleus and of its cytoplasm in one channel, by least squares on the cell's
 * pixels. Each pixel mixes the two in the shares that the blur gives them. Further terms take up
 * the light from other nuclei and from beyond the cell, and a blur that differs from that of the
 * nuclei's channel. Immutable.
 */
final class CompartmentFit {
  /** The share by which the blur is widened for its derivative. */
  private static final double WIDER = 0.2;

  /**
   * The weight of a pixel falls towards the cell's border over so many edge widths, since a
   * membrane or a seam there is no cytoplasm.
   */
  private static final double RIM = 2.5;

  /** The nucleus and the cytoplasm, and then the further terms. */
  private static final int TERMS = 5;

  /**
   * The weight of a prior of zero on the further terms, against 1 for a pixel. It decides only
   * those with no data.
   */
  private static final double PRIOR = 0.03;

  final double nucleus;
  final double cytoplasm;

  /** The covariance of the two. It is a sandwich estimate, since a bright part is the noisier. */
  private final DMatrixRMaj covariance = new DMatrixRMaj(2, 2);

  CompartmentFit(MeasuredCell cell, CellField field, Raster data) {
    Box box = cell.whole.bounds().intersect(data.box);
    float[] inner = cell.nucleus.coverage(field.psf, box);
    float[] wider =
        cell.nucleus.coverage(field.psf.withWidth((1 + WIDER) * field.psf.width()), box);
    float[] others = field.coverage(box, other -> other != cell, other -> other.nucleus);
    float[] outer = cell.hasEdge ? cell.whole.coverage(field.psf, box) : new float[0];
    float[] depth =
        cell.hasEdge
            ? cell.whole.coverage(field.psf.withWidth(RIM * field.psf.width()), box)
            : new float[0];
    List<double[]> rows = new ArrayList<>();
    cell.whole.forEachCentre(
        box,
        (x, y, i) -> {
          if (!Float.isNaN(data.at(x, y))) {
            double weight =
                cell.hasEdge ? Math.max(inner[i], Math.pow(Math.max(0, 2 * depth[i] - 1), 2)) : 1;
            rows.add(
                MathArrays.scale(
                    weight,
                    new double[] {
                      inner[i],
                      1 - inner[i],
                      wider[i] - inner[i],
                      others[i],
                      cell.hasEdge ? 1 - outer[i] : 0,
                      data.at(x, y)
                    }));
          }
        });
    LeastSquares fit = new LeastSquares(TERMS);
    rows.forEach(row -> fit.add(row, row[TERMS], 1));
    IntStream.range(2, TERMS).forEach(term -> fit.addPrior(term, 0, PRIOR));
    double[] levels = fit.solve();
    nucleus = rows.size() > TERMS ? levels[0] : Double.NaN;
    cytoplasm = rows.size() > TERMS ? levels[1] : Double.NaN;
    DMatrixRMaj inverse = fit.covariance();
    rows.forEach(row -> addToCovariance(row, levels, inverse));
  }

  /**
   * Whether the cytoplasm is two standard errors above a background. If not, a ratio means nothing.
   */
  boolean isLit(double background, double backgroundError) {
    return cytoplasm - background
        > 2 * Math.hypot(Math.sqrt(covariance.get(1, 1)), backgroundError);
  }

  /** The standard error of the ratio above a background, by the delta method. */
  double ratioError(double background, double backgroundError) {
    double ratio = (nucleus - background) / (cytoplasm - background);
    double variance =
        covariance.get(0, 0)
            - 2 * ratio * covariance.get(0, 1)
            + ratio * ratio * covariance.get(1, 1);
    return Math.hypot(Math.sqrt(variance), (ratio - 1) * backgroundError)
        / Math.abs(cytoplasm - background);
  }

  private void addToCovariance(double[] row, double[] levels, DMatrixRMaj inverse) {
    double residual = row[TERMS];
    double[] influence = new double[2];
    for (int term = 0; term < TERMS; term++) {
      residual -= levels[term] * row[term];
      influence[0] += inverse.get(0, term) * row[term];
      influence[1] += inverse.get(1, term) * row[term];
    }
    for (int k = 0; k < 4; k++) {
      covariance.data[k] += residual * residual * influence[k / 2] * influence[k % 2];
    }
  }
}
