package org.piecewisefit.internal.detect.objects;

import java.util.List;
import java.util.function.Consumer;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;

/**
 * Proposes the parts of a shape that may be several objects that touch. They are regions of a
 * {@link MergeTree} of the distance transform times the brightness, so cuts run through necks and
 * along dark lines.
 */
final class ClumpSplitter {
  /** The brightness that is added at the shape's dimmest pixel, as a share of its mean. */
  private static final double BASE_BRIGHTNESS = 1.5;

  /**
   * The most sides of a cut, per square root of the part's area. All around a disc there are 4.5.
   */
  private static final double LONGEST_CUT = 3.8;

  private ClumpSplitter() {}

  /** Passes on the pixels of each part of at least the given area. */
  static void propose(
      Tile tile, PixelSet clump, int sign, int leastArea, Consumer<int[]> proposals) {
    Box box = clump.bounds.grow(1);
    float[] brightness = new Raster(tile.box, tile.smooth).on(box).values;
    Labels inside = inside(clump, box, brightness);
    float[] depths = smooth(DistanceTransform.toBackground(inside).values, box.width);
    Raster relief = relief(inside, depths, brightness, sign, tile.noise);
    List<MergeTree.Region> parts = new MergeTree(relief, brightness).propose();
    parts.removeIf(
        part -> part.area < leastArea || part.sides >= LONGEST_CUT * Math.sqrt(part.area));
    parts.forEach(part -> proposals.accept(reindex(part.pixels(), box, tile.box)));
  }

  /**
   * One over the distance transform times the brightness; NaN outside the shape.
   *
   * @param inside 1 in the shape, 0 outside it, and 2 where there are no data
   * @param depths the smoothed distance transform, which is overwritten
   */
  static Raster relief(Labels inside, float[] depths, float[] brightness, int sign, double noise) {
    invert(depths, inside.values, weights(brightness, inside.values, sign, noise));
    return new Raster(inside.box, depths);
  }

  /** 1 in the shape and 0 outside. Past the frame it is 2: the shape may go on there. */
  private static Labels inside(PixelSet clump, Box box, float[] values) {
    Labels inside = new Labels(box);
    for (int i = 0; i < values.length; i++) {
      inside.values[i] = Float.isNaN(values[i]) ? 2 : 0;
    }
    clump.draw(inside, 1);
    return inside;
  }

  /** The brightness within the shape, scaled so that it is one at the dimmest pixel. */
  private static float[] weights(float[] values, int[] inside, int sign, double noise) {
    float least = Float.MAX_VALUE;
    double sum = 0;
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      if (inside[i] == 1) {
        least = sign * values[i] < least ? sign * values[i] : least;
        sum += sign * values[i];
        count++;
      }
    }
    float base = (float) (BASE_BRIGHTNESS * (sum / count - least) + noise);
    float[] weights = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      weights[i] = 1 + (sign * values[i] - least) / base;
    }
    return weights;
  }

  /** Replaces each depth by one over its product with the weight, and by NaN outside the shape. */
  private static void invert(float[] depths, int[] inside, float[] weights) {
    for (int i = 0; i < depths.length; i++) {
      depths[i] = inside[i] == 1 ? 1 / (depths[i] * weights[i]) : Float.NaN;
    }
  }

  private static int[] reindex(int[] pixels, Box from, Box to) {
    int corner = to.index(from.x0, from.y0);
    for (int k = 0; k < pixels.length; k++) {
      pixels[k] += corner + pixels[k] / from.width * (to.width - from.width);
    }
    return pixels;
  }

  /** A 3 x 3 binomial filter, which removes most maxima that come from the pixel grid. */
  private static float[] smooth(float[] values, int width) {
    float[] rows = values.clone();
    for (int i = 1; i < values.length - 1; i++) {
      rows[i] = (values[i - 1] + 2 * values[i] + values[i + 1]) / 4;
    }
    for (int i = width; i < values.length - width; i++) {
      values[i] = (rows[i - width] + 2 * rows[i] + rows[i + width]) / 4;
    }
    return values;
  }
}
