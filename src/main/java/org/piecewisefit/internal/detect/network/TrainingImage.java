package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.threads.Workers;

/** An image's planes with their targets, from which training cuts randomly varied crops. */
public final class TrainingImage {
  /** The share of the crops that are centred near an object, and not anywhere. */
  private static final double NEAR_OBJECTS = 0.5;

  /** The standard deviations of the logarithms of a crop's zoom, aspect ratio and contrast. */
  private static final double ZOOM = 0.15;

  private static final double ASPECT = 0.07;
  private static final double GAIN = 0.12;

  /** The most noise that is added to a crop's contrast. */
  private static final double MAX_NOISE = 0.25;

  /** The weight of the outline of an object whose size does not suit the scale. */
  private static final double MIN_WEIGHT = 0.1;

  /** An object's weight also holds so far round it, in resampled pixels. */
  private static final int WEIGHT_REACH = 2;

  private final Box box;
  private final float[][] planes;
  private final float[][] targets;
  private final Labels labels;

  /** For each pixel, the weight of the targets that give the outlines. */
  private final float[] weights;

  private final int[] knownPixels;
  private final int[] objectPixels;

  /**
   * Joins an input with the labels of the image that it was made from.
   *
   * @param original {@link Labels#NONE} where the truth is unknown
   * @param isOnlyScale whether the network will run at this scale alone, and so must outline
   *     objects of every size
   * @param unsure the label of what may be objects, if any has it. They border on the others, but
   *     nothing is learnt on and round them
   */
  public TrainingImage(
      NetworkInput input, Labels original, boolean isOnlyScale, int unsure, Workers workers) {
    box = input.box;
    planes = input.planes.stream().map(plane -> plane.values).toArray(float[][]::new);
    labels = Resampler.resize(original, box);
    int[] near = labels.spread(0, WEIGHT_REACH).values;
    Arrays.setAll(
        labels.values,
        i -> planes[0][i] == 0 || near[i] == unsure ? Labels.NONE : labels.values[i]);
    knownPixels =
        IntStream.range(0, box.size()).filter(i -> labels.values[i] != Labels.NONE).toArray();
    objectPixels = Arrays.stream(knownPixels).filter(i -> labels.values[i] > 0).toArray();
    double scale = Math.sqrt((double) box.size() / original.box.size());
    double[] sizes = Arrays.stream(ObjectSizes.of(original)).map(size -> scale * size).toArray();
    targets = Targets.of(original, sizes, box, workers);
    double[] suited = Arrays.stream(sizes).map(ObjectSizes::suitability).toArray();
    weights = new float[box.size()];
    for (int i : knownPixels) {
      weights[i] = isOnlyScale || near[i] <= 0 ? 1 : (float) Math.max(MIN_WEIGHT, suited[near[i]]);
    }
  }

  /** The longer side of the resampled image, in pixels. */
  public int longerSide() {
    return Math.max(box.width, box.height);
  }

  /** The number of resampled pixels whose truth is known. */
  public int knownArea() {
    return knownPixels.length;
  }

  /** Cuts a random crop into one place of a batch. There must be a known pixel. */
  void crop(Batch batch, int place, Random random) {
    int side = batch.input.width;
    double[] map = randomMap(side, random);
    int first = place * side * side;
    for (int k = 0; k < side * side; k++) {
      int column = k % side;
      int row = k / side;
      double x = map[0] + map[1] * column + map[2] * row;
      double y = map[3] + map[4] * column + map[5] * row;
      if (x > -0.5 && y > -0.5 && x < box.width - 0.5 && y < box.height - 0.5) {
        interpolate(planes, x, y, batch.input.channels, first + k);
        interpolate(targets, x, y, batch.targets, first + k);
        int nearest = box.index((int) (x + 0.5), (int) (y + 0.5));
        batch.labels[place].values[k] = labels.values[nearest];
        batch.weights[Targets.INSIDE][first + k] = weights[nearest];
        batch.weights[Targets.DEPTH][first + k] = weights[nearest];
        batch.weights[Targets.CONTACT][first + k] = weights[nearest];
        batch.weights[Targets.TOO_SMALL][first + k] = Math.signum(weights[nearest]);
      }
    }
    varyContrast(batch.input.channels, first, first + side * side, random);
  }

  /** An affine map from a crop to the image: x and its derivatives, then y and its derivatives. */
  private double[] randomMap(int side, Random random) {
    int[] centres =
        objectPixels.length > 0 && random.nextDouble() < NEAR_OBJECTS ? objectPixels : knownPixels;
    int centre = centres[random.nextInt(centres.length)];
    // Half of the crops are not interpolated, so that the network also sees unsmoothed noise.
    boolean isExact = random.nextBoolean();
    double angle = isExact ? random.nextInt(4) * Math.PI / 2 : 2 * Math.PI * random.nextDouble();
    double zoom = isExact ? 1 : Math.exp(ZOOM * random.nextGaussian());
    double aspect = isExact ? 1 : Math.exp(ASPECT * random.nextGaussian());
    double across = zoom * aspect * (random.nextBoolean() ? 1 : -1);
    double down = zoom / aspect;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    int half = side / 2;
    return new double[] {
      shifted(box.x(centre), box.width, side, random) - half * (cos * across - sin * down),
      cos * across,
      -sin * down,
      shifted(box.y(centre), box.height, side, random) - half * (sin * across + cos * down),
      sin * across,
      cos * down
    };
  }

  /** A position near the given one, such that most of a crop round it lies in the image. */
  private static int shifted(int position, int length, int side, Random random) {
    int margin = Math.min(length / 2, side * 3 / 8);
    return Math.max(
        margin, Math.min(length - margin, position + random.nextInt(side / 2) - side / 4));
  }

  private void interpolate(float[][] from, double x, double y, float[][] to, int index) {
    for (int c = 0; c < from.length; c++) {
      to[c][index] = (float) new Raster(box, from[c]).interpolate(x, y);
    }
  }

  /** Changes the gain and the offset of each plane of contrast, and adds noise to those of grey. */
  private static void varyContrast(float[][] planes, int from, int to, Random random) {
    float noise = (float) (Math.sqrt(12) * MAX_NOISE * Math.max(0, 2 * random.nextDouble() - 1));
    long seed = random.nextLong();
    for (int c = 1; c < planes.length; c++) {
      SplittableRandom uniform = new SplittableRandom(seed);
      float gain = (float) Math.exp(GAIN * random.nextGaussian());
      float offset = (float) (GAIN * random.nextGaussian());
      float amplitude = c < NetworkInput.planeCount(1) ? noise : 0;
      for (int i = from; i < to; i++) {
        float change = offset + amplitude * (float) (uniform.nextDouble() - 0.5);
        planes[c][i] = gain * planes[c][i] + Math.abs(planes[0][i]) * change;
      }
    }
  }
}
