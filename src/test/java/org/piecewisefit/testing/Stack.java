package org.piecewisefit.testing;

import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** A drawn stack of ellipsoids, in microns. It shares no code with the engine. */
public record Stack(int width, int height, int depth, List<Ellipsoid> objects, float[] voxels) {
  /** The sides of a voxel, and the blur's standard deviations. */
  public static final double PIXEL = 0.25;

  public static final double SPACING = 0.5;
  public static final double LATERAL = 0.3;
  public static final double AXIAL = 0.7;

  private static final int FINE = 3;

  /** Draws the expected photons of objects on a haze, both fading with depth. */
  public static Stack of(int width, int height, int depth, List<Ellipsoid> objects) {
    float[] light = new float[width * height * depth];
    objects.forEach(object -> add(object, light, new int[] {width, height, depth}));
    for (int i = 0; i < light.length; i++) {
      int z = i / (width * height);
      light[i] = (float) ((light[i] + 30 + 20.0 * (i % width) / width) * (1 - 0.3 * z / depth));
    }
    return new Stack(width, height, depth, objects, light);
  }

  /** Five nuclei: two touch, and the first slice cuts the last. */
  public static Stack sample() {
    return of(
        96,
        96,
        28,
        List.of(
            new Ellipsoid(6, 6, 7, 3.4, 2.6, 2.8, 200),
            new Ellipsoid(17, 6.5, 8, 2.5, 3, 2.4, 90),
            new Ellipsoid(5.5, 17, 7.5, 2.8, 2.8, 2.8, 150),
            new Ellipsoid(10.9, 17.5, 7.5, 2.8, 2.8, 2.8, 240),
            new Ellipsoid(19, 17, 1, 2.8, 2.8, 2.8, 160)));
  }

  public static double[] voxel() {
    return new double[] {PIXEL, PIXEL, SPACING};
  }

  /** With the noise of photon counts. */
  public Stack noisy(long seed) {
    Random random = new Random(seed);
    float[] counts = new float[voxels.length];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = Math.round(voxels[i] + Math.sqrt(voxels[i]) * random.nextGaussian());
    }
    return new Stack(width, height, depth, objects, counts);
  }

  public Img<FloatType> img() {
    return ArrayImgs.floats(voxels, width, height, depth);
  }

  /** A calibrated 16-bit copy. */
  public ImagePlus imagePlus() {
    ImageStack slices = new ImageStack(width, height);
    for (int z = 0; z < depth; z++) {
      float[] slice = Arrays.copyOfRange(voxels, z * width * height, (z + 1) * width * height);
      slices.addSlice(new FloatProcessor(width, height, slice).convertToShortProcessor(false));
    }
    ImagePlus image = new ImagePlus("stack", slices);
    Calibration scale = image.getCalibration();
    scale.setUnit("micron");
    scale.pixelWidth = PIXEL;
    scale.pixelHeight = PIXEL;
    scale.pixelDepth = SPACING;
    return image;
  }

  /** Blurs an object on a fine grid around it, and adds the means over the voxels. */
  private static void add(Ellipsoid object, float[] light, int[] size) {
    double[] voxel = voxel();
    double[] blur = {LATERAL, LATERAL, AXIAL};
    int[] first = new int[3];
    int[] fine = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double reach = object.radii()[axis] + 3.5 * blur[axis];
      first[axis] = Math.max(0, (int) ((object.centre()[axis] - reach) / voxel[axis]));
      fine[axis] =
          FINE
              * (Math.min(size[axis], (int) ((object.centre()[axis] + reach) / voxel[axis]) + 1)
                  - first[axis]);
    }
    float[] values = new float[fine[0] * fine[1] * fine[2]];
    for (int i = 0; i < values.length; i++) {
      int[] at = {i % fine[0], i / fine[0] % fine[1], i / fine[0] / fine[1]};
      double[] point = new double[3];
      Arrays.setAll(point, axis -> (first[axis] + (at[axis] + 0.5) / FINE) * voxel[axis]);
      values[i] = object.depth(point) > 0 ? (float) object.brightness : 0;
    }
    for (int axis = 0, stride = 1; axis < 3; axis++) {
      values = blurAndBin(values, stride, fine[axis], blur[axis] / voxel[axis] * FINE);
      fine[axis] /= FINE;
      stride *= fine[axis];
    }
    for (int i = 0; i < values.length; i++) {
      int row = (first[2] + i / fine[0] / fine[1]) * size[1] + first[1] + i / fine[0] % fine[1];
      light[row * size[0] + first[0] + i % fine[0]] += values[i];
    }
  }

  private static float[] blurAndBin(float[] values, int stride, int length, double sigma) {
    int radius = (int) (4 * sigma) + 1;
    double[] kernel =
        IntStream.rangeClosed(-radius, radius)
            .mapToDouble(
                k -> Math.exp(-0.5 * k * k / sigma / sigma) / sigma / Math.sqrt(2 * Math.PI) / FINE)
            .toArray();
    float[] binned = new float[values.length / FINE];
    for (int i = 0; i < values.length; i++) {
      int at = i / stride % length;
      double sum = 0;
      for (int k = -radius; k <= radius; k++) {
        sum +=
            kernel[k + radius]
                * values[i + stride * (Math.max(0, Math.min(length - 1, at + k)) - at)];
      }
      binned[i / stride / FINE * stride + i % stride] += (float) sum;
    }
    return binned;
  }

  /** An ellipsoid with its centre and its semi-axes along x, y and z. */
  public record Ellipsoid(
      double x, double y, double z, double a, double b, double c, double brightness) {
    public double[] centre() {
      return new double[] {x, y, z};
    }

    public double[] radii() {
      return new double[] {a, b, c};
    }

    public double volume() {
      return 4 * Math.PI / 3 * a * b * c;
    }

    /** About the distance below the surface, near that. */
    public double depth(double... point) {
      double u = (point[0] - x) / a;
      double v = (point[1] - y) / b;
      double w = (point[2] - z) / c;
      return (1 - Math.sqrt(u * u + v * v + w * w)) * Math.min(a, Math.min(b, c));
    }
  }
}
