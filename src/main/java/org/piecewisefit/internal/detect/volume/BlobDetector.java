package org.piecewisefit.internal.detect.volume;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.LabelVolume;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * Detects the objects of a stack, to whole voxels. They are the positive parts of a difference of
 * Gaussians at a fraction of the typical radius. Such a part is cut where it has a deep saddle,
 * which both a neck and a dark gap give. An object may have any shape, but no closed cavity.
 */
public final class BlobDetector {

  /** The scale of the filter, in typical radii, and its least value in pixel widths. */
  private static final double SCALE = 0.3;

  private static final double FINEST = 1.2;

  /** The greatest side of a block of voxels, as a share of that scale. */
  private static final double BLOCK = 0.7;

  /** An object ends at this share of its peak. */
  private static final double RIM = 0.15;

  /** A peak needs this many standard deviations of the noise. */
  private static final double SIGNIFICANT = 7;

  /** The share of the range of the values above which they are compressed logarithmically. */
  private static final double KNEE = 0.2;

  private BlobDetector() {}

  /** The objects, numbered from 1. */
  public static LabelVolume detect(VoxelSamples samples, Settings settings, Workers workers) {
    if (Quantiles.count(samples.data.values) == 0) {
      return new LabelVolume(samples.data.box);
    }
    Volume image = filled(samples.data);
    double noise = noise(samples.data) + NoiseEstimates.FLOOR;
    Polarity polarity =
        settings.polarity() == Polarity.AUTO ? polarity(samples, workers) : settings.polarity();
    int sign = polarity == Polarity.DARK ? -1 : 1;
    image = compressed(image, sign, noise, samples.voxel, workers);
    double radius =
        settings.diameter().isPresent()
            ? settings.diameter().getAsDouble() / 2
            : BlobScale.radius(image, samples.voxel, noise, workers);

    double scale = Math.max(FINEST, SCALE * radius);
    BandPass band = new BandPass(image, samples.voxel, scale, BLOCK, workers);
    workers.checkCancelled();
    Peaks peaks = new Peaks(band, noise * band.noiseGain, RIM);
    List<Blob> objects =
        BlobChoice.of(peaks, SIGNIFICANT * noise * band.noiseGain, settings.split());
    return enlarge(label(band, peaks, objects), band.bins, image.box);
  }

  /** Whether the objects of a stack are bright or dark. */
  public static Polarity polarity(VoxelSamples samples, Workers workers) {
    return BlobScale.sign(filled(samples.data), samples.voxel, workers) < 0
        ? Polarity.DARK
        : Polarity.BRIGHT;
  }

  /** A stack with its median in place of missing values. */
  private static Volume filled(Volume data) {
    return Quantiles.count(data.values) == data.values.length
        ? data
        : data.filled((float) Quantiles.of(data.values, 0.5));
  }

  /**
   * The smoothed stack with bright objects, and with high values compressed so that dim objects
   * count too.
   */
  private static Volume compressed(
      Volume image, int sign, double noise, double[] voxel, Workers workers) {
    Volume smooth = SeparableFilter.smooth(image, axis -> FINEST / voxel[axis], workers);
    double[] sample =
        Arrays.stream(Quantiles.sample(smooth.values)).map(value -> sign * value).toArray();
    double low = Quantiles.of(sample, 0.1);
    double knee = Math.max(noise, KNEE * (Quantiles.of(sample, 0.99) - low));
    float[] values = smooth.values;
    int slice = smooth.box.stride(2);
    workers.forEach(
        Workers.indices(smooth.box.length(2)),
        z -> {
          for (int i = z * slice; i < (z + 1) * slice; i++) {
            double height = sign * values[i] - low;
            values[i] = (float) (height > 0 ? knee * Math.log(1 + height / knee) : height);
          }
        });
    return smooth;
  }

  /** The standard deviation of white noise, from a few slices. */
  private static double noise(Volume data) {
    int depth = data.box.length(2);
    return Quantiles.of(
        IntStream.of(1, 2, 3, 4, 5)
            .mapToObj(k -> data.on(data.box.with(2, k * depth / 6, 1), 0).values)
            .mapToDouble(
                slice ->
                    NoiseEstimates.fromSecondDifferences(
                        new Raster(new Box(0, 0, slice.length, 1), slice)))
            .map(deviation -> Double.isNaN(deviation) ? 0 : deviation)
            .toArray(),
        0.75);
  }

  /** The objects are numbered in the order in which their first blocks are stored. */
  private static LabelVolume label(BandPass band, Peaks peaks, List<Blob> objects) {
    Map<Basin, Blob> owners = new HashMap<>();
    objects.forEach(blob -> blob.basins.forEach(basin -> owners.put(basin, blob)));
    Map<Blob, Integer> numbers = new HashMap<>();
    LabelVolume blocks = new LabelVolume(band.values.box);
    for (int i = 0; i < blocks.values.length; i++) {
      Blob blob = owners.get(peaks.basin(i));
      if (blob != null && band.values.values[i] > RIM * blob.height) {
        blocks.values[i] = numbers.computeIfAbsent(blob, unused -> numbers.size() + 1);
      }
    }
    blocks.bounds().forEach((label, bounds) -> fillCavities(blocks, label, bounds));
    return blocks;
  }

  /**
   * The filter is zero deep within a large object, so what a slice of it encloses in all three
   * planes is added.
   */
  private static void fillCavities(LabelVolume labels, int label, Cuboid bounds) {
    Volume mask = labels.mask(label, bounds);
    // For each voxel, the number of the six directions in which the object lies.
    int[] sides = new int[bounds.size()];
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      bounds
          .with(axis, bounds.min(axis), 1)
          .forEach(
              (x, y, z, unused) -> {
                boolean[] met = new boolean[2];
                for (int k = 0, count = bounds.length(along); k < 2 * count; k++) {
                  int i =
                      bounds.index(x, y, z)
                          + (k < count ? k : 2 * count - 1 - k) * bounds.stride(along);
                  met[k / count] |= mask.values[i] > 0;
                  // An object that a face cuts may be open towards it.
                  boolean cut =
                      k < count
                          ? bounds.min(along) == 0
                          : bounds.end(along) == labels.box.end(along);
                  sides[i] += met[k / count] ? 2 : cut ? 1 : 0;
                }
              });
    }
    bounds.forEach(
        (x, y, z, i) -> {
          if (sides[i] >= 11 && labels.values[labels.box.index(x, y, z)] == 0) {
            labels.values[labels.box.index(x, y, z)] = label;
          }
        });
  }

  private static LabelVolume enlarge(LabelVolume blocks, int[] bins, Cuboid box) {
    LabelVolume voxels = new LabelVolume(box);
    blocks.box.forEach(
        (x, y, z, i) -> {
          int label = blocks.values[i];
          if (label > 0) {
            int length = Math.min(bins[0], box.end(0) - x * bins[0]);
            for (int w = z * bins[2]; w < Math.min(box.end(2), (z + 1) * bins[2]); w++) {
              for (int v = y * bins[1]; v < Math.min(box.end(1), (y + 1) * bins[1]); v++) {
                int first = box.index(x * bins[0], v, w);
                Arrays.fill(voxels.values, first, first + length, label);
              }
            }
          }
        });
    return voxels;
  }
}
