package org.piecewisefit.internal.detect.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.DistanceTransform;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Overlaps;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Grows a cell out of each nucleus, in a channel that shows cytoplasm or membranes. Cytoplasm ends
 * where it has faded to the background, and a cell with a membrane on its crest. Immutable.
 */
public final class CellDetector {
  /** A difference is visible from so many standard deviations of the smoothed noise. */
  private static final double VISIBLE = 4;

  /**
   * Cytoplasm ends at this share of its height beside the nucleus. It is under a half, since cells
   * thin towards their rims.
   */
  private static final double RIM = 0.25;

  /** A channel shows membranes if its ridges are higher than this share of the cytoplasm. */
  private static final double MEMBRANE = 0.6;

  /** A cell's membrane is visible from this share of the typical one's height. */
  private static final double FAINT = 0.25;

  /** Whether the channel shows membranes, and not cytoplasm. */
  public final boolean hasMembranes;

  /** The channel without the nuclei, whose light says nothing of a cell's border. */
  public final Samples samples;

  /** The nuclei, with the pixels that their light reaches. */
  private final Labels cores;

  /** The smoothed channel. Each core has the level beside it. */
  private final Raster smooth;

  private final List<Surroundings> around;
  private final CellScales scales;
  private final double typicalRidge;

  /**
   * Looks at the channel round each nucleus.
   *
   * @param nuclei labels from 1
   * @param diameter the typical one of the nuclei, in pixels
   * @param edgeWidth that of their edges
   */
  public CellDetector(
      Labels nuclei, Samples channel, double diameter, double edgeWidth, Workers workers) {
    scales = new CellScales(channel.bridged, diameter, edgeWidth);
    Box box = nuclei.box;
    cores = nuclei.spread(0, scales.guard).within(channel.bridged);
    Raster outside = withCores(channel.bridged, label -> Float.NaN);
    Raster blurred =
        new Raster(box, new GaussianFilter(outside, CellScales.SMOOTHING).smooth(outside.values));
    Labels bands = cores.spread(0, Surroundings.BAND);
    List<Box> bounds = new LabelRuns(cores).bounds();
    around =
        workers.map(
            Workers.indices(bounds.size()),
            k -> new Surroundings(k + 1, bounds.get(k), blurred, bands, scales));
    typicalRidge = median(own -> own.ridge);
    hasMembranes =
        typicalRidge
            > VISIBLE * Math.sqrt(2) * scales.noise
                + MEMBRANE * median(own -> own.level - own.background);
    IntToDoubleFunction level =
        label -> Double.isNaN(around.get(label - 1).level) ? 0 : around.get(label - 1).level;
    smooth = withCores(blurred, level);
    samples =
        new Samples(
            withCores(channel.data, label -> Float.NaN),
            withCores(channel.bridged, level),
            channel.offset,
            channel.scale,
            1);
  }

  /** The cells, each with its nucleus's label. A nucleus with no visible cell has no pixel. */
  public Labels detect() {
    Labels zone = cores.spread(0, scales.reach).map(label -> label > 0 ? 1 : 0);
    Propagation grown = grow(zone);
    int[] owners = grown.labels.values;
    Labels inside = new Labels(cores.box);
    for (int i = 0; i < owners.length; i++) {
      inside.values[i] =
          owners[i] > 0 && isInside(around.get(owners[i] - 1), smooth.values[i], grown.peaks[i])
              ? 1
              : 0;
    }
    // A narrow gap is a seam between cells, or a dark organelle.
    float[] toCells = DistanceTransform.toBackground(inside.map(label -> 1 - label)).values;
    Labels narrow = new Labels(cores.box);
    Arrays.setAll(narrow.values, i -> toCells[i] > scales.guard / 2.0 ? 0 : 1);
    float[] toGaps = DistanceTransform.toBackground(narrow).values;
    Labels cells = new Labels(cores.box);
    Arrays.setAll(
        cells.values,
        i -> inside.values[i] > 0 || toGaps[i] > scales.guard / 2.0 + 1 ? owners[i] : 0);
    if (hasMembranes) {
      float[] depth = DistanceTransform.toBackground(cells.map(label -> label > 0 ? 1 : 0)).values;
      Arrays.setAll(
          cells.values, i -> depth[i] > scales.fallTo(1 - RIM) + 0.5 ? cells.values[i] : 0);
    }
    return attached(cells);
  }

  /**
   * The same from the objects of a detector. One that holds several nuclei is divided among them.
   */
  public Labels divide(Labels objects) {
    Overlaps matched = new Overlaps(new LabelRuns(cores), new LabelRuns(objects));
    Labels zones = objects.copy();
    Arrays.setAll(
        zones.values,
        i -> cores.values[i] > 0 ? matched.partner(cores.values[i]) : objects.values[i]);
    return attached(grow(zones).labels);
  }

  /**
   * In cytoplasm a slope counts relative to the brightness. Cells then meet in dark valleys and not
   * on bright structures, and none reaches another's rim through the background.
   */
  private Propagation grow(Labels zones) {
    double background = median(own -> own.background);
    return new Propagation(
        cores,
        smooth,
        zones,
        scales.noise / 2,
        value -> hasMembranes ? 1 : Math.max(0, value - background) + VISIBLE * scales.noise);
  }

  private boolean isInside(Surroundings own, float value, float peak) {
    if (hasMembranes) {
      return own.ridge > FAINT * typicalRidge && peak - value < RIM * own.ridge;
    }
    double height = own.level - own.background;
    return height > VISIBLE * scales.noise
        && value - own.background > Math.max(VISIBLE * scales.noise / 2, RIM * height);
  }

  /** Of each cell the part that holds its nucleus, unless that is no more than a thin rim. */
  private Labels attached(Labels cells) {
    Labels joined = cells.copy();
    Arrays.setAll(joined.values, i -> cores.values[i] != 0 ? cores.values[i] : cells.values[i]);
    int[] parts = new LabelRuns(joined).components().pixels().values;
    BitSet held = new BitSet();
    IntStream.range(0, parts.length)
        .filter(i -> cores.values[i] > 0)
        .forEach(i -> held.set(parts[i]));
    Arrays.setAll(joined.values, i -> parts[i] > 0 && !held.get(parts[i]) ? 0 : joined.values[i]);
    int[] whole = new LabelRuns(joined).areas();
    int[] core = new LabelRuns(cores).areas();
    return joined.map(k -> k > 0 && whole[k] - core[k] < 2 * Math.sqrt(Math.PI * core[k]) ? 0 : k);
  }

  private Raster withCores(Raster image, IntToDoubleFunction value) {
    Raster copy = image.on(image.box);
    IntStream.range(0, copy.values.length)
        .filter(i -> cores.values[i] > 0)
        .forEach(i -> copy.values[i] = (float) value.applyAsDouble(cores.values[i]));
    return copy;
  }

  private double median(ToDoubleFunction<Surroundings> value) {
    return Quantiles.of(around.stream().mapToDouble(value).filter(Double::isFinite).toArray(), 0.5);
  }
}
