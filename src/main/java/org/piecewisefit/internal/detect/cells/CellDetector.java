package org.piecewisefit.internal.detect.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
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

  /** The least {@link Cytoplasm#unevenness} of cells that are not flat. */
  private static final double UNEVEN = 0.28;

  /** The most glow between cells, as a share of the typical height. */
  private static final double MAX_HAZE = 0.25;

  /** A seam is darker than this share of the light on both sides. */
  private static final double SEAM_IF_FLAT = 0.88;

  private static final double SEAM_IF_UNEVEN = 0.4;

  /** The least brightness between two nuclei of one cell, over that of its cytoplasm. */
  private static final double SHARED_IF_FLAT = 0.9;

  private static final double SHARED_IF_UNEVEN = 1.1;

  /** The widest gap between them in flat cells and in uneven ones, in their diameters. */
  private static final double CLOSE = 0.5;

  private static final double TOUCHING = 0.2;

  /** A channel shows membranes if its ridges are higher than this share of the cytoplasm. */
  private static final double MEMBRANE = 0.6;

  /** A cell's membrane is visible from this share of the typical one's height. */
  private static final double FAINT = 0.25;

  /** Whether the channel shows membranes, and not cytoplasm. */
  public final boolean hasMembranes;

  /** The channel without the nuclei, whose light says nothing of a cell's border. */
  private final Samples samples;

  /** The nuclei, with the pixels that their light reaches. */
  private final Labels cores;

  /** The smoothed channel. Each core has the level beside it. */
  private final Raster smooth;

  private final List<Surroundings> around;
  private final CellScales scales;
  private final Labels nuclei;
  private final Workers workers;
  private final double background;
  private final double typicalRidge;
  private final Raster image;

  /**
   * Looks at the channel round each nucleus.
   *
   * @param nuclei labels from 1
   * @param diameter the typical one of the nuclei, in pixels
   * @param edgeWidth that of their edges
   * @param known the channel's scaled value without a specimen, if the user gave it
   */
  public CellDetector(
      Labels nuclei,
      Samples channel,
      double diameter,
      double edgeWidth,
      OptionalDouble known,
      Workers workers) {
    scales = new CellScales(channel.bridged, diameter, edgeWidth);
    Box box = nuclei.box;
    cores = nuclei.spread(0, scales.guard).within(channel.bridged);
    Raster outside = withCores(channel.bridged, label -> Float.NaN);
    Raster blurred =
        new Raster(box, new GaussianFilter(outside, CellScales.SMOOTHING).smooth(outside.values));
    if (!known.isPresent()) {
      float[] tilt = new Glow(blurred, scales.block).tilt(VISIBLE * scales.noise);
      for (int i = 0; i < tilt.length; i++) {
        blurred.values[i] -= tilt[i];
      }
    }
    Labels bands = cores.spread(0, Surroundings.BAND);
    List<Box> bounds = new LabelRuns(cores).bounds();
    around =
        workers.map(
            Workers.indices(bounds.size()),
            k -> new Surroundings(k + 1, bounds.get(k), blurred, bands, scales, known));
    this.nuclei = nuclei;
    this.workers = workers;
    background = median(own -> own.background);
    typicalRidge = median(own -> own.ridge);
    hasMembranes =
        typicalRidge
            > VISIBLE * Math.sqrt(2) * scales.noise + MEMBRANE * median(Surroundings::height);
    image = channel.bridged;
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

  /**
   * The cells. Flat ones have steps, and meet on those. Uneven ones, as cultured cells are, thin
   * out towards their rims and meet in dark valleys.
   */
  public Cells detect() {
    Labels zone = cores.spread(0, scales.reach).map(label -> label > 0 ? 1 : 0);
    if (hasMembranes) {
      Propagation grown = grow(zone);
      return new Cells(
          withoutRims(cells(grown, i -> isInMembrane(grown, i))), unshared(), true, samples);
    }
    Labels uneven = unevenCells(zone);
    return cytoplasm(uneven).unevenness() > UNEVEN
        ? new Cells(uneven, shared(uneven, TOUCHING, SHARED_IF_UNEVEN), false, samples)
        : flatCells(zone);
  }

  /**
   * They end at one level unless they are dim, since their rims are alike however thick they are.
   */
  private Labels unevenCells(Labels zone) {
    Propagation grown = new Propagation(cores, smooth, zone, Propagation.deepestValley(smooth));
    double height = levelBeside() - background;
    Raster light =
        new Raster(
            smooth.box,
            new Glow(smooth, scales.block).local(background + MAX_HAZE * height, workers));
    light.box.forEach((x, y, i) -> light.values[i] = smooth.values[i] - light.values[i]);
    double rim = RimLevel.of(withCores(light, label -> Float.NaN), height);
    Labels cells =
        cells(
            grown,
            i ->
                isLit(grown, i, light.values[i], Math.min(rim, 2 * RIM * around(grown, i).height()))
                    && !isBeyondSeam(grown, i, SEAM_IF_UNEVEN));
    return cells.map(
        label ->
            label > 0 && !(around.get(label - 1).height() > VISIBLE * scales.noise) ? 0 : label);
  }

  private Cells flatCells(Labels zone) {
    Propagation grown = grow(zone);
    Labels cells =
        withoutRims(
            cells(
                grown,
                i ->
                    isLit(
                            grown,
                            i,
                            smooth.values[i] - around(grown, i).background,
                            RIM * around(grown, i).height())
                        && !isBeyondSeam(grown, i, SEAM_IF_FLAT)));
    Raster data = samples.data.on(cells.box);
    IntStream.range(0, data.values.length)
        .filter(
            i ->
                cells.values[i] == 0
                    && grown.labels.values[i] > 0
                    && isBeyondSeam(grown, i, SEAM_IF_FLAT))
        .forEach(i -> data.values[i] = Float.NaN);
    return new Cells(
        cells,
        shared(cells, CLOSE, SHARED_IF_FLAT),
        true,
        new Samples(data, samples.bridged, samples.offset, samples.scale, 1));
  }

  /** The grown labels at the pixels that pass a test. */
  private Labels cells(Propagation grown, IntPredicate isInside) {
    int[] owners = grown.labels.values;
    Labels outside = new Labels(cores.box);
    Arrays.setAll(outside.values, i -> owners[i] > 0 && isInside.test(i) ? 0 : 1);
    // A narrow gap is a seam between cells, or a dark organelle.
    float[] toCells = DistanceTransform.toBackground(outside).values;
    Labels narrow = new Labels(cores.box);
    Arrays.setAll(narrow.values, i -> toCells[i] > scales.guard / 2.0 ? 0 : 1);
    float[] toGaps = DistanceTransform.toBackground(narrow).values;
    Labels cells = new Labels(cores.box);
    Arrays.setAll(
        cells.values,
        i -> outside.values[i] == 0 || toGaps[i] > scales.guard / 2.0 + 1 ? owners[i] : 0);
    if (hasMembranes) {
      float[] depth = DistanceTransform.toBackground(cells.map(label -> label > 0 ? 1 : 0)).values;
      Arrays.setAll(
          cells.values, i -> depth[i] > scales.fallTo(1 - RIM) + 0.5 ? cells.values[i] : 0);
    }
    return attached(cells);
  }

  private Cytoplasm cytoplasm(Labels cells) {
    return new Cytoplasm(cells, cores, around.size(), smooth, background);
  }

  private int[] unshared() {
    return IntStream.rangeClosed(0, around.size()).toArray();
  }

  private int[] shared(Labels cells, double gap, double least) {
    Raster light = withCores(smooth.map(value -> value - background), label -> Float.NaN);
    return SharedCells.of(cells, nuclei, light, cytoplasm(cells), gap * scales.diameter, least);
  }

  /**
   * The same from the objects of a detector. One that holds several nuclei is divided among them.
   */
  public Cells divide(Labels objects) {
    Overlaps matched = new Overlaps(new LabelRuns(cores), new LabelRuns(objects));
    Labels zones = objects.copy();
    Arrays.setAll(
        zones.values,
        i -> cores.values[i] > 0 ? matched.partner(cores.values[i]) : objects.values[i]);
    return new Cells(withoutRims(attached(grow(zones).labels)), unshared(), true, samples);
  }

  /**
   * In cytoplasm a slope counts relative to the brightness. Cells then meet in dark valleys and not
   * on bright structures, and none reaches another's rim through the background.
   */
  private Propagation grow(Labels zones) {
    return new Propagation(
        cores,
        smooth,
        zones,
        Propagation.edges(
            smooth,
            scales.noise / 2,
            value -> hasMembranes ? 1 : Math.max(0, value - background) + VISIBLE * scales.noise));
  }

  private boolean isInMembrane(Propagation grown, int pixel) {
    double ridge = around(grown, pixel).ridge;
    return ridge > FAINT * typicalRidge && grown.peaks[pixel] - smooth.values[pixel] < RIM * ridge;
  }

  /**
   * Whether the cell that reached a pixel is visible, and the pixel's light reaches some least
   * value.
   */
  private boolean isLit(Propagation grown, int pixel, double light, double least) {
    return around(grown, pixel).height() > VISIBLE * scales.noise
        && light > Math.max(VISIBLE * scales.noise / 2, least);
  }

  private Surroundings around(Propagation grown, int pixel) {
    return around.get(grown.labels.values[pixel] - 1);
  }

  /** Whether a pixel's light is that of a neighbour whose nucleus is not seen. */
  private boolean isBeyondSeam(Propagation grown, int pixel, double share) {
    Surroundings own = around(grown, pixel);
    double trough = grown.troughs[pixel] - own.background;
    double beyond = trough + grown.rebounds[pixel];
    return Math.max(0, trough) + VISIBLE * scales.noise < share * Math.min(own.height(), beyond);
  }

  /**
   * The median beside all nuclei, nearer than their {@link Surroundings}, which may lie beyond
   * small cells.
   */
  private double levelBeside() {
    int[] inner = nuclei.spread(0, 1).values;
    int[] outer = nuclei.spread(0, 1 + Surroundings.BAND).values;
    return Quantiles.of(
        IntStream.range(0, inner.length)
            .filter(i -> outer[i] > 0 && inner[i] == 0 && !Float.isNaN(image.values[i]))
            .mapToDouble(i -> image.values[i])
            .toArray(),
        0.5);
  }

  /** Of each cell the part that holds its nucleus. */
  private Labels attached(Labels cells) {
    Labels joined = cells.copy();
    Arrays.setAll(joined.values, i -> cores.values[i] != 0 ? cores.values[i] : cells.values[i]);
    int[] parts = new LabelRuns(joined).components().pixels().values;
    BitSet held = new BitSet();
    IntStream.range(0, parts.length)
        .filter(i -> cores.values[i] > 0)
        .forEach(i -> held.set(parts[i]));
    Arrays.setAll(joined.values, i -> parts[i] > 0 && !held.get(parts[i]) ? 0 : joined.values[i]);
    return joined;
  }

  /** Without the cells that are no more than a thin rim round their nuclei. */
  private Labels withoutRims(Labels joined) {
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

  /** The cells to whole pixels. Immutable. */
  public static final class Cells {
    /**
     * The part of a cell round each nucleus, with its label. A nucleus with no visible cell has no
     * pixel.
     */
    public final LabelRuns labels;

    /** By label, the lowest label in its cell. */
    public final int[] shared;

    /** Whether their borders are steps or lines, which the fit can place. */
    public final boolean haveEdges;

    /** The channel without the nuclei, and without the light of cells that have none. */
    public final Samples samples;

    private Cells(Labels labels, int[] shared, boolean haveEdges, Samples samples) {
      this.samples = samples;
      this.labels = new LabelRuns(labels);
      this.shared = shared;
      this.haveEdges = haveEdges;
    }
  }
}
