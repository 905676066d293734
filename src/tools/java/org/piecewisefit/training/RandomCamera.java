package org.piecewisefit.training;

import ij.plugin.filter.GaussianBlur;
import ij.process.FloatProcessor;
import ij.process.ImageStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.piecewisefit.internal.core.image.Quantiles;

/** Records a scene with random blur, shading, noise and processing. A typical jump is one. */
final class RandomCamera {
  private final int side;
  private final double radius;
  private final SceneRandom random;

  /** A camera for a square image whose objects have about the given radius, in pixels. */
  RandomCamera(int side, double radius, SceneRandom random) {
    this.side = side;
    this.radius = radius;
    this.random = random;
  }

  /** Changes the light in place. The labels serve for a background that was masked afterwards. */
  FloatProcessor record(float[] light, int[] labels) {
    double blur =
        random.chance(0.08) ? 0 : random.logUniform(0.5, Math.max(1, Math.min(4.5, radius / 4)));
    blur(light, blur);
    if (random.chance(0.1)) {
      // A section across the slices of a stack is blurred more one way.
      double across = radius * random.nextDouble(0.08, 0.3);
      new GaussianBlur().blurFloat(new FloatProcessor(side, side, light), 0, across, 0.002);
    }
    if (random.chance(0.6)) {
      addShading(light);
    }
    double noise =
        random.chance(0.05) ? 0 : random.logUniform(0.01, Math.min(1.5, 0.08 + radius / 28));
    if (random.chance(0.15)) {
      addPhotonNoise(light, 1 / Math.max(1e-3, noise * noise));
    } else if (random.chance(0.25)) {
      double length = random.logUniform(0.5, 2);
      add(light, noise / (1 + 1.5 * length), texture(length));
    } else {
      addWhiteNoise(light, noise);
    }
    if (random.chance(0.08)) {
      sharpen(light, blur);
    }
    if (random.chance(0.05)) {
      float[] rows = texture(0.3);
      double size = random.nextDouble(0.15);
      IntStream.range(0, light.length).forEach(i -> light[i] += (float) (size * rows[i / side]));
    }
    if (random.chance(0.07)) {
      addOutliers(light);
    }
    if (random.chance(0.015)) {
      float black = (float) (Quantiles.of(light, 0.02) - random.nextDouble());
      IntStream.range(0, light.length).filter(i -> labels[i] == 0).forEach(i -> light[i] = black);
    }
    return digitise(light, noise);
  }

  /** Smooth noise with a deviation of one. */
  float[] texture(double length) {
    return texture(length, length);
  }

  /** The same, drawn out along the rows. */
  float[] streaks(double width) {
    return texture(width * random.logUniform(1, 6), width);
  }

  private float[] texture(double width, double height) {
    float[] values = new float[side * side];
    addWhiteNoise(values, 1);
    new GaussianBlur().blurFloat(new FloatProcessor(side, side, values), width, height, 0.01);
    ImageStatistics statistics = new FloatProcessor(side, side, values).getStats();
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) ((values[i] - statistics.mean) / statistics.stdDev);
    }
    return values;
  }

  void blur(float[] values, double sigma) {
    if (sigma > 0) {
      new GaussianBlur().blurFloat(new FloatProcessor(side, side, values), sigma, sigma, 0.002);
    }
  }

  private void addShading(float[] light) {
    double period = Math.max(5 * radius, side * random.nextDouble(0.8, 3));
    double size = random.logUniform(0.15, 3.5) * Math.min(1, period / 150);
    for (int wave = 0; wave < 2; wave++) {
      double angle = random.nextDouble(7);
      double phase = random.nextDouble(7);
      double u = 2 * Math.PI * Math.cos(angle) / period;
      double v = 2 * Math.PI * Math.sin(angle) / period;
      for (int i = 0; i < light.length; i++) {
        light[i] +=
            (float)
                (size
                    / (1 + wave)
                    * FastMath.sin(u * (i % side) + v * Math.floorDiv(i, side) + phase));
      }
    }
  }

  private void addWhiteNoise(float[] light, double deviation) {
    SplittableRandom fast = new SplittableRandom(random.nextLong());
    for (int i = 0; i < light.length; i++) {
      light[i] += (float) (deviation * fast.nextGaussian());
    }
  }

  /** Hot pixels, and at times dead ones. */
  private void addOutliers(float[] light) {
    double height = random.logUniform(2, 25);
    double deadShare = random.chance(0.6) ? 0 : 0.5;
    for (int k = (int) (light.length * random.logUniform(3e-4, 0.01)); k > 0; k--) {
      light[random.nextInt(light.length)] +=
          (float) (random.chance(deadShare) ? -2 : height * random.logUniform(0.1, 1));
    }
  }

  /** Poisson counts on a dark background, each with the random gain of a photomultiplier. */
  private void addPhotonNoise(float[] light, double photons) {
    double darkest = Quantiles.of(light, 0.3);
    double dark = random.logUniform(0.01, 3);
    double gainNoise = random.chance(0.5) ? 0 : 0.7;
    for (int i = 0; i < light.length; i++) {
      double mean = dark + photons * Math.max(0, light[i] - darkest);
      double count = mean > 12 ? Math.max(0, mean + Math.sqrt(mean) * random.nextGaussian()) : 0;
      for (double time = random.nextExponential(); mean <= 12 && time < mean; count++) {
        time += random.nextExponential();
      }
      light[i] =
          (float)
              ((count + (0.03 + gainNoise * Math.sqrt(count)) * random.nextGaussian()) / photons);
    }
  }

  /** A band-pass gain, which leaves a rim and a moat at each edge, as deconvolution does. */
  private void sharpen(float[] light, double blur) {
    blur(light, 1);
    double gain = random.nextDouble(0.5, 2.5);
    for (int pass = random.nextInt(2); pass < 2; pass++) {
      float[] wide = light.clone();
      blur(wide, 1 + blur / 2);
      IntStream.range(0, light.length)
          .forEach(i -> light[i] += (float) (gain * (light[i] - wide[i])));
    }
  }

  /** A classifier's probability, or its mask, from each pixel's depth in the objects. */
  FloatProcessor classify(float[] depth) {
    float[] light = new float[depth.length];
    IntStream.range(0, light.length).forEach(i -> light[i] = (float) Ramps.coverage(depth[i]));
    blur(light, random.nextDouble(Math.min(1.8, radius / 4)));
    add(light, random.chance(0.4) ? 0 : random.nextDouble(0.12), texture(1.2));
    double gain = random.chance(0.5) ? 1e4 : random.nextDouble(3, 10);
    IntStream.range(0, light.length)
        .forEach(i -> light[i] = (float) Math.tanh(gain * (light[i] - 0.5)));
    return new FloatProcessor(side, side, light);
  }

  private FloatProcessor digitise(float[] light, double noise) {
    FloatProcessor image = new FloatProcessor(side, side, light);
    double median = Quantiles.of(light, 0.5);
    if (random.chance(0.08)) {
      image.max(Math.max(median + 0.8, Quantiles.of(light, 0.9)));
    }
    if (random.chance(0.06)) {
      image.min(Quantiles.of(light, 0.1) + noise * random.nextDouble(3));
    }
    if (random.chance(0.2)) {
      double levels = random.logUniform(8, 60);
      IntStream.range(0, light.length).forEach(i -> light[i] = Math.round(levels * light[i]));
    }
    return random.chance(0.17) ? compress(image) : image;
  }

  /** Quantises the cosine transform of each block of 8 x 8 pixels, as JPEG does. */
  private FloatProcessor compress(FloatProcessor image) {
    double step = image.getStats().stdDev * random.logUniform(0.3, 3);
    RealMatrix basis = MatrixUtils.createRealMatrix(8, 8);
    for (int k = 0; k < 64; k++) {
      basis.setEntry(
          k / 8, k % 8, Math.cos(Math.PI * (k / 8) * (k % 8 + 0.5) / 8) / Math.sqrt(k < 8 ? 8 : 4));
    }
    for (int top = 0; top + 8 <= side; top += 8) {
      for (int left = 0; left + 8 <= side; left += 8) {
        RealMatrix block = MatrixUtils.createRealMatrix(8, 8);
        for (int k = 0; k < 64; k++) {
          block.setEntry(k / 8, k % 8, image.getf(left + k % 8, top + k / 8));
        }
        block = basis.multiply(block).multiply(basis.transpose());
        for (int k = 0; k < 64; k++) {
          double own = step * (1 + 0.4 * (k % 8 + k / 8));
          block.setEntry(k / 8, k % 8, Math.rint(block.getEntry(k / 8, k % 8) / own) * own);
        }
        block = basis.transpose().multiply(block).multiply(basis);
        for (int k = 0; k < 64; k++) {
          image.setf(left + k % 8, top + k / 8, (float) block.getEntry(k / 8, k % 8));
        }
      }
    }
    return image;
  }

  private static void add(float[] light, double factor, float[] values) {
    IntStream.range(0, light.length).forEach(i -> light[i] += (float) (factor * values[i]));
  }
}
