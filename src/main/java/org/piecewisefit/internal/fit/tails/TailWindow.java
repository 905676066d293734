package org.piecewisefit.internal.fit.tails;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.scene.SceneRenderer;
import org.piecewisefit.internal.core.scene.SceneRenderer.Source;

/**
 * A linear model of one window: the image that the Gaussian core forms, plus the light that each
 * tail moves. The fitted splines have imitated the tails, so stiffer surfaces stand in for them: a
 * quadratic, and for each region a plane with a dome. Each region may also shift its outline and
 * change its edge width.
 */
final class TailWindow {
  private static final int QUADRATIC = 6;

  /** A region's columns: its level, two slopes, its dome, its shift and its edge width. */
  private static final int PER_REGION = 6;

  /** The step of the difference by the logarithm of the edge width, and the longest update. */
  private static final double DIFFERENCE_STEP = 0.05;

  private static final double LONGEST_STEP = 0.3;

  /** The relative ridge that makes the coefficients of empty columns zero. */
  private static final double RIDGE = 1e-9;

  private final Scene scene;
  private final Raster data;
  private final List<GaussianFilter> tails = new ArrayList<>();
  private final List<SceneRegion> regions = new ArrayList<>();
  private final List<Psf> psfs = new ArrayList<>();

  /** The pixels that are fitted. Those on the rim receive light from outside the window. */
  private final Box inner;

  private final List<Column> columns = new ArrayList<>();

  /** The image that the core forms. */
  private Raster core;

  /** The coefficients of the columns that best explain each tail's light, and last the data. */
  private DMatrixRMaj projections;

  TailWindow(Scene scene, Raster data, double[] tailWidths) {
    this.scene = scene;
    this.data = data;

    inner =
        data.box.grow(
            -(int)
                Math.min(
                    1.5 * tailWidths[tailWidths.length - 1],
                    Math.min(data.box.width, data.box.height) / 5.0));
    List<Source> sources = new ArrayList<>();
    for (SceneRegion region : scene.regions) {
      if (region.psf.bounds(region.outline).intersect(data.box).size() > 0) {
        regions.add(region);
        psfs.add(region.psf);
        sources.addAll(Source.of(0, region, region.psf, data.box));
      }
    }
    core = masked(new SceneRenderer(sources, 1).render(data.box, scene.background).values);
    Arrays.stream(tailWidths).forEach(width -> tails.add(new GaussianFilter(data, width)));
    layOutQuadratic();
  }

  /** The number of pixels that are fitted. */
  int count() {
    return Quantiles.count(data.on(inner).values);
  }

  /** The sum of squares that white noise alone would leave, from the last model's residual. */
  double noiseMisfit() {
    Raster residual = data.on(inner);
    float[] model = core.on(inner).values;
    double sum = 0;
    for (int i = 1; i < model.length; i++) {
      double step = residual.values[i] - model[i] - residual.values[i - 1] + model[i - 1];
      sum += Double.isNaN(step) ? 0 : step * step / 2;
    }
    return sum;
  }

  /**
   * The products of the light that each tail moves, and last of the data, after the window's own
   * columns have been projected out of them. Without tails, their products are zero.
   */
  DMatrixRMaj products(boolean withTails) {
    layOutColumns();
    List<Column> shared = new ArrayList<>();
    for (GaussianFilter tail : tails) {
      shared.add(new Column(withTails ? moved(tail) : new Raster(new Box(0, 0, 0, 0))));
    }
    shared.add(new Column(data));
    DMatrixRMaj own = products(columns, columns);
    for (int k = 0; k < own.numRows; k++) {
      own.add(k, k, RIDGE * (own.get(k, k) + count()));
    }
    DMatrixRMaj mixed = products(columns, shared);
    projections = new DMatrixRMaj(columns.size(), shared.size());
    CommonOps_DDRM.solve(own, mixed, projections);
    DMatrixRMaj products = products(shared, shared);
    CommonOps_DDRM.multAddTransA(-1, mixed, projections, products);
    return products;
  }

  /** Takes the window's own parameters that go with the given shares of the tails. */
  void update(double[] shares) {
    float[] values = new float[data.values.length];
    for (int k = 0; k < columns.size(); k++) {
      double coefficient = projections.get(k, shares.length);
      for (int tail = 0; tail < shares.length; tail++) {
        coefficient -= shares[tail] * projections.get(k, tail);
      }
      columns.get(k).addTo(values, (float) coefficient);
      int place = k - QUADRATIC;
      if (place % PER_REGION == PER_REGION - 1) {
        Psf psf = psfs.get(place / PER_REGION);
        psfs.set(
            place / PER_REGION,
            psf.withWidth(
                psf.width()
                    * Math.exp(Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, coefficient)))));
      }
    }
    // A region that lies on the rim alone is not determined by the fit, so the data stand in there.
    Raster whole = data.on(data.box);
    new Raster(data.box, values).on(inner).copyTo(whole);
    core = masked(whole.values);
  }

  /** The change of the image if all of its light were spread by a tail. */
  private Raster moved(GaussianFilter tail) {
    float[] moved = tail.smooth(core.values);
    for (int i = 0; i < moved.length; i++) {
      moved[i] -= core.values[i];
    }
    return new Raster(data.box, moved);
  }

  private void layOutQuadratic() {
    Raster ones = new Raster(data.box);
    Arrays.fill(ones.values, 1);
    Raster across = scaled(ones, u -> u, v -> 0);
    Stream.of(
            ones,
            across,
            scaled(ones, u -> 0, v -> v),
            scaled(ones, u -> u * u, v -> 0),
            scaled(across, u -> 0, v -> v),
            scaled(ones, u -> 0, v -> v * v))
        .forEach(column -> columns.add(new Column(column)));
  }

  private void layOutColumns() {
    columns.subList(QUADRATIC, columns.size()).clear();
    Box window = data.box;
    for (int r = 0; r < regions.size(); r++) {
      SceneRegion region = regions.get(r);
      Psf psf = psfs.get(r);
      Box box = region.psf.bounds(region.outline).intersect(window);
      float[] coverage = psf.coverage(region.outline, box);
      float[] wider =
          psf.withWidth(psf.width() * Math.exp(DIFFERENCE_STEP)).coverage(region.outline, box);
      float[] shift = new float[box.size()];
      double jump = 0;
      double length = Double.MIN_NORMAL;
      for (Segment at : psf.segments(region.outline)) {
        if (at.neighbour != Labels.NONE && window.contains(at.x, at.y)) {
          double own = region.piece.value(at.x, at.y) - scene.piece(at.neighbour).value(at.x, at.y);
          psf.footprint(at, box).addTo(shift, own);
          jump += own * at.length;
          length += at.length;
        }
      }
      double height = jump / length / DIFFERENCE_STEP;
      for (int i = 0; i < wider.length; i++) {
        wider[i] = (float) (height * (wider[i] - coverage[i]));
      }
      Raster level = new Raster(box, coverage);
      Stream.of(
              level,
              scaled(level, u -> u, v -> 0),
              scaled(level, u -> 0, v -> v),
              scaled(level, u -> u * u, v -> v * v),
              new Raster(box, shift),
              new Raster(box, wider))
          .forEach(column -> columns.add(new Column(column)));
    }
  }

  /**
   * A raster times the sum of a function of u and one of v. Those are a pixel's place from the
   * middle of the box, in its longer side.
   */
  private static Raster scaled(Raster raster, DoubleUnaryOperator ofU, DoubleUnaryOperator ofV) {
    Box box = raster.box;
    double side = Math.max(box.width, box.height);
    float[] across = new float[box.width];
    for (int x = 0; x < across.length; x++) {
      across[x] = (float) ofU.applyAsDouble((x - box.width / 2.0) / side);
    }
    float[] values = raster.values.clone();
    for (int y = 0, i = 0; y < box.height; y++) {
      float down = (float) ofV.applyAsDouble((y - box.height / 2.0) / side);
      for (int x = 0; x < across.length; x++, i++) {
        values[i] *= across[x] + down;
      }
    }
    return new Raster(box, values);
  }

  private Raster masked(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.isNaN(data.values[i]) ? Float.NaN : values[i];
    }
    return new Raster(data.box, values);
  }

  private static DMatrixRMaj products(List<Column> rows, List<Column> others) {
    DMatrixRMaj products = new DMatrixRMaj(rows.size(), others.size());
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < others.size(); column++) {
        boolean known = rows == others && column < row;
        products.set(
            row, column, known ? products.get(column, row) : rows.get(row).dot(others.get(column)));
      }
    }
    return products;
  }

  /** A column of the model, which is zero outside a box. */
  private final class Column {
    /** Its values at the pixels that are fitted, and zero at missing ones. */
    private final Raster fitted;

    Column(Raster whole) {

      fitted = whole.on(whole.box.intersect(inner));
      float[] seen = data.on(fitted.box).values;
      for (int i = 0; i < seen.length; i++) {
        if (Float.isNaN(seen[i])) {
          fitted.values[i] = 0;
        }
      }
    }

    /** Adds a multiple of it to the fitted pixels of an array on the window. */
    void addTo(float[] values, float factor) {
      Box box = fitted.box;
      float[] own = fitted.values;
      for (int y = box.y0, i = 0; y < box.y1(); y++) {
        for (int at = data.box.index(box.x0, y), end = at + box.width; at < end; at++, i++) {
          values[at] += factor * own[i];
        }
      }
    }

    double dot(Column other) {
      Box both = fitted.box.intersect(other.fitted.box);
      float[] own = fitted.values;
      float[] theirs = other.fitted.values;
      double sum = 0;
      for (int y = both.y0; y < both.y1(); y++) {
        int k = other.fitted.box.index(both.x0, y);
        for (int i = fitted.box.index(both.x0, y), end = i + both.width; i < end; i++, k++) {
          sum += (double) own[i] * theirs[k];
        }
      }
      return sum;
    }
  }
}
