package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.NoiseEstimates;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Resampler;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.image.UnionFind;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.LabelVolume;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.internal.core.volume.VoxelSamples;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * Detects the objects of a stack, to whole voxels. The objects of a few slices give the scale and
 * the polarity. The stack is resampled to that scale, and a watershed divides its {@link
 * VolumeMaps}.
 */
public final class VolumeDetector {
  /**
   * The diameter of a typical section after the resampling, in voxels, and the most that a stack is
   * enlarged.
   */
  private static final double DIAMETER = 20;

  private static final double MAX_SCALE = 2;

  /** The share of the voxels whose values are not compressed. */
  private static final double USUAL = 0.95;

  /**
   * A large stack is resampled to at most so many times its voxels, as long as its objects keep
   * this diameter.
   */
  private static final double MAX_GROWTH = 2;

  private static final double SMALL_STACK = 4e6;
  private static final double MIN_DIAMETER = 10;

  /** The slices that are looked at: the richest of each of so many parts of the stack. */
  private static final int SURVEYED = 3;

  /** See {@link PeakWatershed}. The means of three maps have shallower saddles than one. */
  private static final double SADDLE = 0.87;

  private static final double MIN_PEAK = 0.38;

  /** An object needs these shares of the typical one's score and volume. */
  private static final double MIN_SCORE = 0.35;

  private static final double MIN_VOLUME = 0.04;

  /** Two objects have at least this mean contact between them. */
  private static final double MIN_CONTACT = 0.002;

  private final VoxelSamples samples;
  private final Settings settings;
  private final Network network;
  private final Workers workers;

  /** The polarity of the objects; {@code AUTO} if none was seen. */
  public final Polarity polarity;

  /** The typical one of their sections, in pixels; NaN if none was seen. */
  private final double diameter;

  /** Looks at a few slices. */
  public VolumeDetector(VoxelSamples samples, Settings settings, Workers workers) {
    this.samples = samples.with(compressed(samples.data));
    this.settings = settings;
    this.workers = workers;
    network = Network.of(settings);
    network.requireChannels(1);
    List<Typical> seen = new ArrayList<>();
    for (Raster slice : network.isTaught() ? Collections.<Raster>emptyList() : richestSlices()) {
      Samples pixels = new Samples(slice, slice, 0, 1, 1);
      if (pixels.count > 0) {
        new NetworkDetector(network)
            .detect(Collections.singletonList(pixels), settings, workers)
            .get(0)
            .typical
            .ifPresent(seen::add);
      }
    }
    diameter =
        settings
            .diameter()
            .orElse(
                network.isTaught()
                    ? network.diameter
                    : Quantiles.median(seen, own -> own.diameter, own -> own.evidence));
    double jump = Quantiles.median(seen, own -> own.jump, own -> own.evidence);
    polarity =
        settings.polarity() != Polarity.AUTO
            ? settings.polarity()
            : jump > 0 ? Polarity.BRIGHT : jump < 0 ? Polarity.DARK : Polarity.AUTO;
  }

  /**
   * A stack in which values beyond most others grow only as a logarithm, so that dim objects show
   * beside bright ones.
   */
  private static Volume compressed(Volume stack) {
    double[] sample = Quantiles.sample(stack.values);
    double median = Quantiles.of(sample, 0.5);
    double knee =
        Math.max(
            NoiseEstimates.FLOOR,
            Quantiles.of(
                Arrays.stream(sample).map(value -> Math.abs(value - median)).toArray(), USUAL));
    return stack.map(
        value -> {
          double size = Math.abs(value - median);
          return Math.copySign(
              size < knee ? size : knee * (1 + FastMath.log(size / knee)), value - median);
        });
  }

  /** The objects, numbered from 1. */
  public LabelVolume detect() {
    LabelVolume labels = new LabelVolume(samples.data.box);
    if (Double.isNaN(diameter)) {
      return labels;
    }
    Volume cubic = resampled();
    Cuboid box = cubic.box;
    VolumeMaps maps =
        new VolumeMaps(network, cubic, network.isTaught() ? Polarity.AUTO : polarity, workers);
    int[] found =
        new PeakWatershed(maps.heights(), SADDLE, box.length(0), box.length(1), box.length(2))
            .flood(MIN_PEAK);
    joinParts(found, box, maps);
    int[] numbers = numbers(found, maps);
    int[][] nearest = new int[3][];
    Arrays.setAll(
        nearest,
        axis ->
            IntStream.range(0, labels.box.length(axis))
                .map(k -> (int) ((k + 0.5) * box.length(axis) / labels.box.length(axis)))
                .toArray());
    labels.box.forEach(
        (x, y, z, i) ->
            labels.values[i] =
                numbers[found[box.index(nearest[0][x], nearest[1][y], nearest[2][z])]]);
    return labels.components().withoutCavities();
  }

  /**
   * Joins neighbours between which the network sees no contact. Slices disagree about the depth of
   * a hollow or a bent object, so that has several peaks.
   */
  private static void joinParts(int[] labels, Cuboid box, VolumeMaps maps) {
    Map<LabelPair, DoubleSummaryStatistics> contacts = new TreeMap<>();
    box.forEach(
        (x, y, z, i) -> {
          for (int axis = 0; axis < 3 && labels[i] > 0; axis++) {
            int other = (axis == 0 ? x : axis == 1 ? y : z) > 0 ? labels[i - box.stride(axis)] : 0;
            if (other > 0 && other != labels[i]) {
              contacts
                  .computeIfAbsent(
                      new LabelPair(other, labels[i]), unused -> new DoubleSummaryStatistics())
                  .accept(maps.contact(i));
            }
          }
        });
    UnionFind objects = new UnionFind(1 + IntStream.of(labels).max().getAsInt());

    contacts.forEach(
        (pair, contact) -> {
          if (contact.getAverage() < MIN_CONTACT && contact.getCount() > DIAMETER) {
            objects.union(pair.low, pair.high);
          }
        });
    Arrays.setAll(labels, i -> objects.find(labels[i]));
  }

  /**
   * By label, what an object becomes: 0 if it is a speck or has a low score, and 1 for all if they
   * are to be joined.
   */
  private int[] numbers(int[] labels, VolumeMaps maps) {
    int[] volumes = new int[1 + IntStream.of(labels).max().getAsInt()];
    double[] scores = new double[volumes.length];
    for (int i = 0; i < labels.length; i++) {
      volumes[labels[i]]++;
      scores[labels[i]] += network.isTaught() ? 1 : maps.score(i);
    }
    Arrays.setAll(scores, k -> scores[k] / Math.max(1, volumes[k]));
    List<Integer> all = Workers.indices(volumes.length).subList(1, volumes.length);
    ToDoubleFunction<Integer> weight = k -> Math.pow(scores[k], 3) * Math.cbrt(volumes[k]);
    double score = Quantiles.median(all, k -> scores[k], weight);
    double volume = Quantiles.median(all, k -> volumes[k], weight);
    return IntStream.range(0, volumes.length)
        .map(
            k ->
                k == 0 || scores[k] < MIN_SCORE * score || volumes[k] < MIN_VOLUME * volume
                    ? 0
                    : settings.split() ? k : 1)
        .toArray();
  }

  private Volume resampled() {
    Cuboid from = samples.data.box;
    double cubicVoxels = from.size() * samples.voxel[1] * samples.voxel[2];
    double affordable = Math.cbrt(Math.max(SMALL_STACK, MAX_GROWTH * from.size()) / cubicVoxels);
    double wanted = network.isTaught() ? NetworkInput.DIAMETER : DIAMETER;
    double scale =
        Math.min(
            MAX_SCALE, Math.min(wanted / diameter, Math.max(affordable, MIN_DIAMETER / diameter)));
    Cuboid to =
        new Cuboid(
            axis -> 0,
            axis -> (int) Math.max(1, Math.round(from.length(axis) * samples.voxel[axis] * scale)));
    Box plane = new Box(0, 0, to.length(0), to.length(1));
    // With each slice as one row, a change of their number is one of an image's height.
    Raster rows = new Raster(new Box(0, 0, plane.size(), from.length(2)));
    workers.forEach(
        Workers.indices(from.length(2)),
        z ->
            System.arraycopy(
                Resampler.resize(slice(z), plane, workers).values,
                0,
                rows.values,
                z * plane.size(),
                plane.size()));
    return new Volume(
        to, Resampler.resize(rows, new Box(0, 0, plane.size(), to.length(2)), workers).values);
  }

  /**
   * Of each part of the stack, the slice that varies most once it is binned, unless that is little.
   */
  private List<Raster> richestSlices() {
    List<Integer> all = Workers.indices(samples.data.box.length(2));
    List<Double> variances =
        workers.map(
            all,
            z ->
                StatUtils.variance(
                    Quantiles.sample(slice(z).halve(workers).halve(workers).values)));
    variances.replaceAll(variance -> variance > 0 ? variance : 0);
    return all.stream()
        .collect(
            Collectors.toMap(
                z -> z * SURVEYED / all.size(),
                z -> z,
                BinaryOperator.maxBy(Comparator.comparing(variances::get)),
                TreeMap::new))
        .values()
        .stream()
        .filter(z -> variances.get(z) >= Collections.max(variances) / 10)
        .map(this::slice)
        .collect(Collectors.toList());
  }

  private Raster slice(int z) {
    Cuboid box = samples.data.box;
    return new Raster(
        new Box(0, 0, box.length(0), box.length(1)),
        samples.data.on(box.with(2, z, 1), Float.NaN).values);
  }
}
