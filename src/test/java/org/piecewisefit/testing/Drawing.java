package org.piecewisefit.testing;

import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;

/** An image of a known scene. It shares no code with the engine: it samples finely and blurs. */
public final class Drawing {
  private static final int FINE = 4;

  /** Fine pixels on an edge are sampled again, this many times each way. */
  private static final int EDGE = 8;

  public final int width;
  public final int height;
  public final float[] pixels;

  public Drawing(int width, int height, float[] pixels) {
    this.width = width;
    this.height = height;
    this.pixels = pixels;
  }

  /** The scene's values at the pixels' centres. */
  public static Drawing points(int width, int height, DoubleBinaryOperator scene) {
    return new Drawing(width, height, new float[width * height])
        .map((x, y, value) -> scene.applyAsDouble(x + 0.5, y + 0.5));
  }

  /** The scene as a camera sees it, through a Gaussian blur. */
  public static Drawing camera(int width, int height, double blur, DoubleBinaryOperator scene) {
    int margin = (int) Math.ceil(4 * blur) + 1;
    FloatProcessor fine = fine(width + 2 * margin, height + 2 * margin, margin, scene);
    if (blur > 0) {
      double variance = blur * blur * FINE * FINE;
      float[] kernel = new float[2 * FINE * (margin - 1) + 1];
      for (int k = 0; k < kernel.length; k++) {
        kernel[k] = (float) Math.exp(-Math.pow(k - kernel.length / 2, 2) / (2 * variance));
      }
      fine.convolve(kernel, kernel.length, 1);
      fine.convolve(kernel, 1, kernel.length);
    }
    return points(
        width,
        height,
        (x, y) -> {
          double sum = 0;
          for (int k = 0; k < FINE * FINE; k++) {
            sum +=
                fine.getf(
                    ((int) x + margin) * FINE + k % FINE, ((int) y + margin) * FINE + k / FINE);
          }
          return sum / (FINE * FINE);
        });
  }

  /** The scene through a blur that has a share of its light in a wider Gaussian. */
  public static Drawing haloed(
      int side, double blur, double share, double wide, DoubleBinaryOperator scene) {
    Drawing halo = camera(side, side, wide, scene);
    return camera(side, side, blur, scene)
        .map((x, y, v) -> (1 - share) * v + share * halo.at(x, y));
  }

  /** With Gaussian noise. */
  public Drawing noisy(double deviation, long seed) {
    Random random = new Random(seed);
    return map((x, y, value) -> value + deviation * random.nextGaussian());
  }

  /** With Poisson noise: each value is taken as the mean number of photons. */
  public Drawing photons(long seed) {
    RandomDataGenerator random = new RandomDataGenerator(new Well19937c(seed));
    return map((x, y, value) -> value > 0 ? random.nextPoisson(value) : 0);
  }

  /** With each pixel changed. */
  public Drawing map(Change change) {
    float[] changed = new float[pixels.length];
    for (int i = 0; i < changed.length; i++) {
      changed[i] = (float) change.apply(i % width, i / width, pixels[i]);
    }
    return new Drawing(width, height, changed);
  }

  public float at(int x, int y) {
    return pixels[y * width + x];
  }

  public Img<FloatType> img() {
    return ArrayImgs.floats(pixels, width, height);
  }

  public ImagePlus imagePlus(String title) {
    return new ImagePlus(title, new FloatProcessor(width, height, pixels.clone()));
  }

  private static FloatProcessor fine(int width, int height, int margin, DoubleBinaryOperator f) {
    double step = 1.0 / FINE;
    FloatProcessor corners = new FloatProcessor(width * FINE + 1, height * FINE + 1);
    for (int i = 0; i < corners.getPixelCount(); i++) {
      int row = i / corners.getWidth();
      corners.setf(
          i, (float) f.applyAsDouble(i % corners.getWidth() * step - margin, row * step - margin));
    }
    FloatProcessor fine = new FloatProcessor(width * FINE, height * FINE);
    for (int i = 0; i < fine.getPixelCount(); i++) {
      int x = i % fine.getWidth();
      int y = i / fine.getWidth();
      double centre = f.applyAsDouble((x + 0.5) * step - margin, (y + 0.5) * step - margin);
      double one = corners.getf(x, y) + corners.getf(x + 1, y + 1) - 2 * centre;
      double other = corners.getf(x + 1, y) + corners.getf(x, y + 1) - 2 * centre;
      boolean smooth = Math.abs(one) + Math.abs(other) < 0.05;
      fine.setf(i, (float) (smooth ? centre : mean(f, x * step - margin, y * step - margin)));
    }
    return fine;
  }

  /** A sheared lattice, so that no two samples share a row or a column. */
  private static double mean(DoubleBinaryOperator scene, double left, double top) {
    int count = EDGE * EDGE;
    double sum = 0;
    for (int k = 0; k < count; k++) {
      double u = (k + 0.5) / count;
      double v = (k * 27 % count + 0.5) / count;
      sum += scene.applyAsDouble(left + u / FINE, top + v / FINE);
    }
    return sum / count;
  }

  /** A pixel's new value. */
  public interface Change {
    double apply(int x, int y, double value);
  }
}
