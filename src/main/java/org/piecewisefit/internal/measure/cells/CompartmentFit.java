package org.piecewisefit.internal.measure.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.LeastSquares;
import org.piecewisefit.internal.core.spline.ScalarField;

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

  /** The standard deviation of the Gaussian over which residuals may be correlated, in pixels. */
  private static final double TEXTURE = 2.5;

  /** The levels above the background. */
  final double nucleus;

  final double cytoplasm;

  /** By pixel of the cell's box, what its residual adds to each of the two (its influence). */
  private final Raster ofNucleus;

  private final Raster ofCytoplasm;

  CompartmentFit(MeasuredCell cell, CellField field, Raster data, ScalarField background) {
    Box box = cell.whole.bounds().intersect(data.box);
    float[] behind = background.render(box, 1);
    List<Integer> pixels = new ArrayList<>();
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
          if (!Float.isNaN(data.at(x, y) - behind[i])) {
            pixels.add(i);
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
                      data.at(x, y) - behind[i]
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
    ofNucleus = new Raster(box);
    ofCytoplasm = new Raster(box);
    for (int k = 0; k < rows.size(); k++) {
      double[] terms = Arrays.copyOf(rows.get(k), TERMS);
      double residual = rows.get(k)[TERMS] - MathArrays.linearCombination(terms, levels);
      for (int term = 0; term < TERMS; term++) {
        ofNucleus.values[pixels.get(k)] += (float) (residual * inverse.get(0, term) * terms[term]);
        ofCytoplasm.values[pixels.get(k)] +=
            (float) (residual * inverse.get(1, term) * terms[term]);
      }
    }
  }

  /**
   * Whether the cytoplasm is two standard errors above the background. If not, a ratio means
   * nothing.
   */
  boolean isLit(double backgroundError) {
    return cytoplasm > 2 * Math.hypot(error(ofCytoplasm), backgroundError);
  }

  /** The standard error of the ratio, by the delta method. */
  double ratioError(double backgroundError) {
    double ratio = nucleus / cytoplasm;
    Raster both = new Raster(ofNucleus.box);
    for (int i = 0; i < both.values.length; i++) {
      both.values[i] = (float) (ofNucleus.values[i] - ratio * ofCytoplasm.values[i]);
    }
    return Math.hypot(error(both), (ratio - 1) * backgroundError) / cytoplasm;
  }

  /**
   * The sandwich estimate of a standard error from the pixels' influences: for independent pixels,
   * or for texture if that gives more (Conley 1999).
   */
  private static double error(Raster influence) {
    Raster padded =
        influence
            .on(influence.box.grow((int) (3 * TEXTURE)))
            .map(value -> Double.isNaN(value) ? 0 : value);
    float[] smooth = new GaussianFilter(padded, TEXTURE).smooth(padded.values);
    double independent = 0;
    double correlated = 0;
    for (int i = 0; i < smooth.length; i++) {
      independent += padded.values[i] * padded.values[i];
      correlated += 4 * Math.PI * TEXTURE * TEXTURE * smooth[i] * smooth[i];
    }
    return Math.sqrt(Math.max(independent, correlated));
  }
}
