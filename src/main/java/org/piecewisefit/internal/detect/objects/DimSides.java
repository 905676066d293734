package org.piecewisefit.internal.detect.objects;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Adds its dim side to a textured object. No level set follows such an outline: a high level cuts
 * the dim side off, and a low one runs through the blur beyond the bright sides.
 *
 * <p>So the outline at a low level is moved inwards by the width of that blur. It is used if it is
 * an ellipse, which it is not where it takes in a dim neighbour or a glow.
 */
final class DimSides {
  /** An object is textured if the deviation within it is at least this share of its jump. */
  private static final double TEXTURED = 0.12;

  /** The low level, as a share of the jump. It must be so many deviations above the background. */
  private static final double LOW = 0.14;

  private static final double CLEAR = 4;

  /** What is brighter than this share of the jump is a neighbour that was not detected. */
  private static final double DIM = 0.65;

  /** At least this share of an outline has no dim side beyond it, and shows the blur's width. */
  private static final double PLAIN_SHARE = 0.3;

  /** A dim side adds this share of the area, and is so many pixels wide. The fit mends less. */
  private static final double LEAST_AREA = 0.12;

  private static final double LEAST_WIDTH = 3;

  /**
   * The greatest {@link Rays#distanceFromEllipse} of the new outline, and how much it may exceed
   * that of the old.
   */
  private static final double ELLIPSE = 0.075;

  private static final double ELLIPSE_TOLERANCE = 0.01;

  /** The background is read from so many steps beyond the outline. */
  private static final int MARGIN = 8;

  /** Levels are read at every so many steps. */
  private static final int STRIDE = 8;

  private final Rays rays;
  private final int label;

  /** On each ray, the first step beyond the object. */
  private final int[] ends = new int[Rays.COUNT];

  /** The level and the deviation of the background, and the object's level above it. */
  private final double background;

  private final double deviation;
  private final double jump;

  private DimSides(Rays rays, int label) {
    this.rays = rays;
    this.label = label;
    Arrays.setAll(ends, this::end);
    // Dim sides and neighbours raise the upper part of the background's values. For noise, these
    // two quantiles are about one deviation apart.
    double[] around = values(ray -> ends[ray] + MARGIN, ray -> Rays.STEPS, 0);
    background = Quantiles.of(around, 0.35);
    deviation = background - Quantiles.of(around, 0.08);
    jump = Quantiles.of(values(ray -> 0, ray -> ends[ray], label), 0.5) - background;
  }

  /** Changes the labels, in which object k of the list is k + 1. Only the background is taken. */
  static void add(List<Candidate> objects, Labels labels, Pyramid pyramid, Workers workers) {
    List<int[]> added =
        workers.map(
            Workers.indices(objects.size()),
            k ->
                objects.get(k).feature(Feature.JUMP_TO_INNER_DEVIATION) < -Math.log(TEXTURED)
                    ? new DimSides(new Rays(objects.get(k), labels, pyramid), k + 1).pixels()
                    : new int[0]);
    for (int k = 0; k < added.size(); k++) {
      for (int pixel : added.get(k)) {
        labels.values[pixel] = labels.values[pixel] == 0 ? k + 1 : labels.values[pixel];
      }
    }
  }

  /** The pixels of the object with its dim side; none if it has no such side. */
  private int[] pixels() {
    if (!(LOW * jump > CLEAR * deviation)) {
      return new int[0];
    }
    IntStream.Builder pixels = IntStream.builder();
    double low = background + LOW * jump;
    int[] lowEnds = IntStream.range(0, Rays.COUNT).map(ray -> lowEnd(ray, low)).toArray();
    double[] beyond =
        IntStream.range(0, Rays.COUNT)
            .filter(ray -> rays.label(ray, lowEnds[ray]) == 0)
            .mapToDouble(ray -> lowEnds[ray] - ends[ray])
            .toArray();
    if (beyond.length > PLAIN_SHARE * Rays.COUNT) {
      double blur = Quantiles.of(beyond, PLAIN_SHARE);
      double[] whole = new double[Rays.COUNT];
      Arrays.setAll(whole, ray -> Math.max(ends[ray], lowEnds[ray] - blur));
      if (addsSide(whole, blur) && isDim(whole) && isEllipse(whole)) {
        rays.forEachPixel(whole, (x, y, i) -> pixels.add(i));
      }
    }
    return pixels.build().toArray();
  }

  private int end(int ray) {
    int end = Rays.STEPS;
    while (end > 0 && rays.label(ray, end - 1) != label) {
      end--;
    }
    return end;
  }

  /** The first step beyond the object that is not background above a level. */
  private int lowEnd(int ray, double level) {
    int end = ends[ray];
    while (end < Rays.STEPS && rays.label(ray, end) == 0 && rays.value(ray, end) > level) {
      end++;
    }
    return end;
  }

  /** Some values of the image, on each ray from one step to another. They have a given label. */
  private double[] values(IntUnaryOperator from, IntUnaryOperator to, int wanted) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (int ray = 0; ray < Rays.COUNT; ray++) {
      for (int k = from.applyAsInt(ray) + ray % STRIDE; k < to.applyAsInt(ray); k += STRIDE) {
        if (rays.label(ray, k) == wanted) {
          values.add(rays.value(ray, k));
        }
      }
    }
    return values.build().filter(Double::isFinite).toArray();
  }

  private boolean isDim(double[] whole) {
    double[] side = values(ray -> ends[ray], ray -> (int) whole[ray], 0);
    return Quantiles.of(side, 0.5) < background + DIM * jump;
  }

  private boolean addsSide(double[] whole, double blur) {
    double before = 0;
    double after = 0;
    double width = 0;
    for (int ray = 0; ray < Rays.COUNT; ray++) {
      before += ends[ray] * ends[ray];
      after += whole[ray] * whole[ray];
      width = Math.max(width, whole[ray] - ends[ray]);
    }
    return after > (1 + LEAST_AREA) * before && width > Math.max(blur, LEAST_WIDTH / rays.step);
  }

  /** Where the frame cuts the object, its shape does not count. */
  private boolean isEllipse(double[] whole) {
    int[] seen =
        IntStream.range(0, Rays.COUNT)
            .filter(ray -> rays.label(ray, ends[ray]) != Labels.NONE)
            .toArray();
    double before = rays.distanceFromEllipse(Arrays.stream(ends).asDoubleStream().toArray(), seen);
    return rays.distanceFromEllipse(whole, seen) < Math.min(ELLIPSE, before + ELLIPSE_TOLERANCE);
  }
}
