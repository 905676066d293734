package org.piecewisefit.internal.measure.detail;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.image.Vectors;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Adds to the enlarged scene of a fit the detail that its pieces leave out, a block at a time. The
 * residual is deconvolved wherever it is more than noise. Where it is large beside the jump of an
 * outline, that edge is no step: the scene's step is taken out there, and the data give the edge.
 */
public final class Detail {
  /** The side of a block, and the margin that it is solved with, in the image's pixels. */
  private static final int BLOCK = 192;

  private static final int MARGIN = 12;

  /** The detail is solved for at this enlargement at the most, and then interpolated. */
  private static final int FINEST = 2;

  /**
   * The most blur that is removed from the detail, and that which is assumed without an edge, in
   * pixels. A wider edge may be the object's own.
   */
  private static final double MAX_BLUR = 1;

  private static final double USUAL_BLUR = 0.7;

  /** A step is the scene less its smoothing by this standard deviation, in the image's pixels. */
  private static final double STEP_SMOOTHING = 1;

  /** Half of a step is kept where the structure of the residual is this share of the step's own. */
  private static final float HALF_STEP = 0.25f;

  /**
   * The weight of the squared gradient over the ratio of the noise to the structure, and its
   * limits.
   */
  private static final float STIFFNESS = 0.7f;

  private static final float MIN_STIFFNESS = 0.005f;
  private static final float MAX_STIFFNESS = 1;

  /**
   * The gradient above which the penalty is linear, in standard deviations of the structure for
   * each pixel.
   */
  private static final float KNEE = 0.3f;

  /**
   * How far the detail may go past the range of the pixels nearby, as a share of that range, and
   * the reach of "nearby" in pixels.
   */
  private static final float OVERSHOOT = 0.25f;

  private static final int NEARBY = 2;

  private final Samples samples;
  private final Raster expected;
  private final Raster scene;
  private final int factor;
  private final double blur;

  /** The scene and its image, times the gain and plus the offset, are those of the samples. */
  private final float gain;

  private final float offset;

  /**
   * Prepares.
   *
   * @param scene the fit's, enlarged
   * @param expected what the camera would record of that
   * @param edgeBlur that of the fit's edges in pixels; NaN if it has none
   * @param isOwn whether the samples were fitted. If they are one colour of those, they take as
   *     much of the scene as explains them best
   */
  public Detail(Raster scene, Raster expected, double edgeBlur, Samples samples, boolean isOwn) {
    this.scene = scene;
    this.expected = expected;
    this.samples = samples;
    factor = scene.box.width / expected.box.width;
    blur = Double.isNaN(edgeBlur) ? USUAL_BLUR : Math.min(MAX_BLUR, edgeBlur);
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < expected.values.length && !isOwn; i++) {
      if (!Float.isNaN(expected.values[i] + samples.data.values[i])) {
        line.addData(expected.values[i], samples.data.values[i]);
      }
    }
    gain =
        (float) (isOwn ? 1 / samples.scale : Double.isNaN(line.getSlope()) ? 0 : line.getSlope());
    offset =
        (float) (isOwn ? -samples.offset / samples.scale : gain == 0 ? 0 : line.getIntercept());
  }

  /** The scene with the detail, in the image's unit. It is NaN where nothing was fitted. */
  public Raster picture(Workers workers) {
    Raster picture = new Raster(scene.box);
    int side = BLOCK * 2 / Math.max(2, Math.min(factor, 8));
    workers.forEach(
        samples.data.box.blocks(side, side), block -> on(block, workers).copyTo(picture));
    return picture;
  }

  private Raster on(Box block, Workers workers) {
    Box box = block.grow(MARGIN).intersect(samples.data.box);
    Raster model = expected.on(box).map(value -> gain * value + offset);
    Raster residual = samples.data.on(box);
    Vectors.add(residual.values, -1, model.values);
    Structure structure = new Structure(residual, NoiseEstimates.FLOOR);
    Raster picture = scene.on(box.enlarge(factor)).map(value -> gain * value + offset);
    if (IntStream.range(0, box.size()).anyMatch(i -> structure.kept[i] > 0)) {
      float[][] softened = softenSteps(picture, model, structure);
      float[] plain = picture.values.clone();
      add(picture, solve(residual, softened, structure, workers));
      dampRinging(picture, plain, box);
    }
    // Light is never negative, though a sharpened edge overshoots.
    double least = samples.offset >= samples.scale / 2 ? 0 : Double.NEGATIVE_INFINITY;
    return picture
        .on(block.enlarge(factor))
        .map(value -> Math.max(least, samples.offset + samples.scale * value));
  }

  /**
   * Takes out of a picture the steps that the image does not have, and returns what a camera would
   * miss of it.
   */
  private float[][] softenSteps(Raster picture, Raster model, Structure structure) {
    Box box = model.box;
    float[] sharp = new GaussianFilter(model, 1.5 * STEP_SMOOTHING).smooth(model.values);
    for (int i = 0; i < sharp.length; i++) {
      sharp[i] -= model.values[i];
    }
    Raster shares = new Raster(box, structure.meanSquare(sharp));
    for (int i = 0; i < sharp.length; i++) {
      float ratio =
          structure.kept[i]
              * structure.excess[i]
              / (HALF_STEP * HALF_STEP * shares.values[i] + Float.MIN_NORMAL);
      shares.values[i] = ratio > 0 ? 1 - 1 / (1 + ratio * ratio) : 0;
    }
    float[][] removed =
        AxisMap.cubic(box.height, 1, factor)
            .apply(rows(shares), AxisMap.cubic(box.width, 1, factor));
    float[] soft = new GaussianFilter(picture, factor * STEP_SMOOTHING).smooth(picture.values);
    for (int y = 0, i = 0; y < removed.length; y++) {
      for (int x = 0; x < removed[y].length; x++, i++) {
        removed[y][x] *= Float.isNaN(soft[i]) ? 0 : picture.values[i] - soft[i];
        picture.values[i] -= removed[y][x];
      }
    }
    return AxisMap.camera(box.height, factor, blur)
        .apply(removed, AxisMap.camera(box.width, factor, blur));
  }

  /** The enlarged detail that explains the structure of a residual, and some further values. */
  private float[][] solve(
      Raster residual, float[][] further, Structure structure, Workers workers) {
    Box box = residual.box;
    Raster wanted = new Raster(box);
    box.forEach(
        (x, y, i) ->
            wanted.values[i] =
                structure.kept[i] * residual.values[i] + further[y - box.y0][x - box.x0]);
    float[] power = structure.power(wanted.values);
    Raster stiffness = new Raster(box);
    Raster knee = new Raster(box);
    for (int i = 0; i < power.length; i++) {
      float weight = STIFFNESS * structure.noise[i] / power[i];
      stiffness.values[i] =
          weight < MAX_STIFFNESS ? Math.max(MIN_STIFFNESS, weight) : MAX_STIFFNESS;
      knee.values[i] = power[i] > 1e-12f ? KNEE * (float) Math.sqrt(power[i]) : 1;
    }
    int fine = Math.min(FINEST, factor);
    float[][] detail =
        new Deconvolution(rows(residual.map(value -> Double.isNaN(value) ? 0 : 1)), fine, blur)
            .solve(rows(wanted), rows(stiffness), rows(knee), workers);
    return fine == factor
        ? detail
        : AxisMap.cubic(box.height, fine, factor)
            .apply(detail, AxisMap.cubic(box.width, fine, factor));
  }

  /**
   * Deconvolution rings at what is sharper than the blur, such as lettering or an odd first row.
   * What the detail adds far beyond the pixels nearby is therefore smoothed. Its light is kept.
   *
   * @param plain the picture's values without the detail
   * @param box the image's pixels that the picture shows
   */
  private void dampRinging(Raster picture, float[] plain, Box box) {
    Raster data = samples.data.on(box);
    Raster least = least(data);
    Raster most = least(data.map(value -> -value)).map(value -> -value);
    float[] excess = new float[plain.length];
    picture.box.forEach(
        (x, y, i) -> {
          int pixel = box.index(Math.floorDiv(x, factor), Math.floorDiv(y, factor));
          float margin = OVERSHOOT * (most.values[pixel] - least.values[pixel]);
          float low = Math.min(least.values[pixel] - margin, plain[i]);
          float high = Math.max(most.values[pixel] + margin, plain[i]);
          float value = picture.values[i];
          excess[i] = value > high ? value - high : value < low ? value - low : 0;
        });
    Vectors.add(picture.values, -1, excess);
    Vectors.add(picture.values, 1, new GaussianFilter(picture, factor).smooth(excess));
  }

  /** The least value near each pixel that has one. */
  private static Raster least(Raster image) {
    Raster least = image.on(image.box);
    image.box.forEach(
        (x, y, i) -> {
          for (int v = y - NEARBY; v <= y + NEARBY; v++) {
            for (int u = x - NEARBY; u <= x + NEARBY; u++) {
              float value = image.at(u, v);
              least.values[i] = value < least.values[i] ? value : least.values[i];
            }
          }
        });
    return least;
  }

  private static void add(Raster picture, float[][] rows) {
    picture.box.forEach(
        (x, y, i) -> picture.values[i] += rows[y - picture.box.y0][x - picture.box.x0]);
  }

  /** The rows of a raster, with zero where it is missing. */
  private static float[][] rows(Raster raster) {
    float[][] rows = new float[raster.box.height][raster.box.width];
    raster.box.forEach(
        (x, y, i) ->
            rows[y - raster.box.y0][x - raster.box.x0] =
                Float.isNaN(raster.values[i]) ? 0 : raster.values[i]);
    return rows;
  }
}
