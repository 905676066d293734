package org.piecewisefit.internal.measure.spots;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.cells.CellField;
import org.piecewisefit.internal.measure.cells.MeasuredCell;
import org.piecewisefit.result.Spot;

/**
 * Finds the spots of all objects of a plane. The objects share the spots' typical shape, and the
 * roughness of the light under them.
 */
public final class SpotFinder {
  /** The first guesses at the spots' width, in pixels. */
  private static final double[] WIDTHS = {1.3, 3.2};

  /** The least significance of a spot. Noise alone passes it about once in a million pixels. */
  private static final double SIGNIFICANT = 5;

  /** The same where the user gives the least light. */
  private static final double VISIBLE = 3.5;

  /** A spot that is so many times as high as the light under it is not part of a texture. */
  private static final double DISTINCT = 2.3;

  /**
   * A spot with less than this share of the typical light needs a score that is so many times
   * higher.
   */
  private static final double FAINT = 0.45;

  private static final double FAINT_FACTOR = 2.5;

  /** A wider shape needs so much more evidence, which one doubtful spot does not give. */
  private static final double LEAD = 2 * SIGNIFICANT;

  /** The typical shape is taken from at most so many objects. */
  private static final int PILOT_OBJECTS = 6;

  /**
   * If those have fewer spots, it is taken again from all, and the objects that have spots are
   * searched once more.
   */
  private static final int ENOUGH_SPOTS = 40;

  /**
   * The area, in widths squared, at which an object's own roughness counts as much as the plane's.
   */
  private static final double OWN_AREA = 400;

  /**
   * Removing false spots shows more of the roughness, so it is measured again, up to so many times.
   */
  private static final int MAX_PASSES = 6;

  private final CellField field;
  private final Samples samples;
  private final NoiseModel noise;
  private final OptionalDouble minLight;
  private final Workers workers;

  /**
   * Prepares for one channel.
   *
   * @param minLight in the image's unit; without it, a spot has to stand out from the texture
   */
  public SpotFinder(CellField field, Samples samples, OptionalDouble minLight, Workers workers) {
    this.field = field;
    this.samples = samples;
    this.minLight = samples.scaled(minLight);
    this.workers = workers;
    noise = new NoiseModel(samples.data, WIDTHS[0]);
  }

  /** The spots of the cells that are reported, in their order. */
  public List<Spot> find() {
    List<MeasuredCell> cells = field.reported();
    if (cells.isEmpty() || samples.count == 0) {
      return Collections.emptyList();
    }
    int count = Math.min(PILOT_OBJECTS, cells.size());
    List<MeasuredCell> few =
        IntStream.range(0, count)
            .mapToObj(k -> cells.get(k * cells.size() / count))
            .collect(Collectors.toList());
    Search pilot =
        Arrays.stream(WIDTHS)
            .mapToObj(
                width -> new Search(few, new SpotShapes(width), new double[SpotWindow.NUCLEUS + 1]))
            .reduce((best, wider) -> wider.evidence() > best.evidence() + LEAD ? wider : best)
            .get();
    Search all = new Search(cells, pilot.shapes.learntFrom(pilot.fits()), pilot.leastRoughness());
    if (pilot.fits().size() < Math.min(ENOUGH_SPOTS, all.fits().size())) {
      List<MeasuredCell> spotted =
          all.objects.stream()
              .filter(object -> !object.fits().isEmpty())
              .map(object -> object.window.cell)
              .collect(Collectors.toList());
      all = new Search(spotted, all.shapes.learntFrom(all.fits()), pilot.leastRoughness());
    }

    return workers.map(all.objects, all::measure).stream()
        .flatMap(List::stream)
        .collect(Collectors.toList());
  }

  /** The spots of some cells, under one prior on their shapes. */
  private final class Search {
    final SpotShapes shapes;
    final List<SpotSearch> objects;

    /**
     * For each object and compartment, the factor by which texture raises the limit and the errors.
     */
    private final Map<SpotSearch, double[]> roughness = new HashMap<>();

    Search(List<MeasuredCell> cells, SpotShapes shapes, double[] knownRoughness) {
      this.shapes = shapes;
      objects =
          workers.map(
              cells,
              cell ->
                  new SpotSearch(
                      new SpotWindow(cell, field, samples.data, noise, shapes.typical.width()),
                      shapes,
                      minLight.isPresent() ? VISIBLE : SIGNIFICANT,
                      knownRoughness,
                      workers));
      boolean hasChanged = true;
      for (int pass = 0; pass < MAX_PASSES && hasChanged; pass++) {
        measureRoughness();
        double typical = Quantiles.median(fits(), fit -> fit.spot().light(), SpotFit::significance);
        hasChanged =
            workers
                .map(objects, object -> object.keep(fit -> isSpot(fit.spot(), object, typical)))
                .contains(true);
      }
    }

    List<SpotFit> fits() {
      return objects.stream()
          .flatMap(object -> object.fits().stream())
          .collect(Collectors.toList());
    }

    /**
     * By compartment, that of the smoothest object. The user's least light holds whatever the
     * texture.
     */
    double[] leastRoughness() {
      return IntStream.rangeClosed(0, SpotWindow.NUCLEUS)
          .mapToDouble(
              zone ->
                  minLight.isPresent()
                      ? 1
                      : roughness.values().stream().mapToDouble(own -> own[zone]).min().orElse(1))
          .toArray();
    }

    /** The sum of the spots' scores, in units of the roughness. */
    double evidence() {
      return objects.stream()
          .mapToDouble(
              object ->
                  object.fits().stream()
                      .mapToDouble(
                          fit -> object.window.score(fit.spot()) / roughness(fit.spot(), object))
                      .sum())
          .sum();
    }

    List<Spot> measure(SpotSearch object) {
      return object.fits().stream()
          .map(
              fit ->
                  new MeasuredSpot(
                      object.window.cell.number(),
                      fit.spot(),
                      fit.errors(),
                      roughness(fit.spot(), object),
                      samples.scale))
          .collect(Collectors.toList());
    }

    /** That of each compartment is shrunk towards the plane's median. */
    private void measureRoughness() {
      List<double[]> own = workers.map(objects, SpotSearch::roughness);
      for (int zone : new int[] {SpotWindow.CYTOPLASM, SpotWindow.NUCLEUS}) {
        double typical =
            Quantiles.of(
                own.stream().mapToDouble(values -> values[zone]).filter(Double::isFinite).toArray(),
                0.5);
        for (int k = 0; k < own.size(); k++) {
          double area =
              (double) objects.get(k).window.pixels(zone).count()
                  / Math.pow(shapes.typical.width(), 2);
          own.get(k)[zone] =
              area > 0
                  ? Math.max(1, (area * own.get(k)[zone] + OWN_AREA * typical) / (area + OWN_AREA))
                  : 1;
          roughness.put(objects.get(k), own.get(k));
        }
      }
    }

    private boolean isSpot(GaussianSpot spot, SpotSearch object, double typicalLight) {
      if (minLight.isPresent()) {
        return spot.light() >= minLight.getAsDouble();
      }
      double contrast = object.window.contrast(spot);
      double texture = Math.sqrt(Math.pow(roughness(spot, object), 2) - 1);
      // Texture multiplies the light, so its peaks are higher than its troughs are deep.
      texture =
          contrast > DISTINCT
              ? Math.min(texture, FAINT_FACTOR)
              : texture * Math.sqrt(contrast / Math.log1p(contrast));
      return object.window.score(spot)
          >= SIGNIFICANT
              * Math.hypot(spot.light() < FAINT * typicalLight ? FAINT_FACTOR : 1, texture);
    }

    private double roughness(GaussianSpot spot, SpotSearch object) {
      return roughness.get(object)[object.window.compartment(spot)];
    }
  }
}
