package org.piecewisefit.internal.io.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * One column of the objects of one group. The unit of replication is the image, so the statistics
 * are those of the images' means.
 */
final class Measurement {
  /** The most objects that are kept to be drawn. */
  static final int SAMPLE = 200;

  final String group;
  final String column;

  /** The images' unit of length. */
  final String unit;

  final DescriptiveStatistics images = new DescriptiveStatistics();

  /** The values of a random sample of the objects, by reservoir sampling. */
  final List<Double> sample = new ArrayList<>();

  int objects;

  private final Random random = new Random(1);

  Measurement(String group, String column, String unit) {
    this.group = group;
    this.column = column;
    this.unit = unit;
  }

  /** Notes the value of one object. */
  void addObject(double value) {
    int place = random.nextInt(++objects);
    if (sample.size() < SAMPLE) {
      sample.add(value);
      Collections.swap(sample, place, sample.size() - 1);
    } else if (place < SAMPLE) {
      sample.set(place, value);
    }
  }

  /** The standard error of the mean; NaN for one image. */
  double error() {
    return images.getN() > 1
        ? Math.sqrt(images.getVariance() / (double) images.getN())
        : Double.NaN;
  }

  /** Half the width of the 95% confidence interval of the mean. */
  double margin() {
    return margin(error(), images.getN() - 1.0);
  }

  /** The same for the difference from another mean, by Welch's method. */
  double margin(Measurement other) {
    double error = Math.hypot(error(), other.error());
    return margin(
        error,
        Math.pow(error, 4)
            / (Math.pow(error(), 4) / (images.getN() - 1.0)
                + Math.pow(other.error(), 4) / (other.images.getN() - 1.0)));
  }

  private static double margin(double error, double degreesOfFreedom) {
    return error > 0
        ? error * new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(0.975)
        : error;
  }
}
