package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Orientation;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.scene.InitialRegions;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detection;
import org.piecewisefit.internal.detect.Detector;
import org.piecewisefit.internal.detect.TaughtAccuracy;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.internal.fit.start.EdgeForms;
import org.piecewisefit.internal.fit.start.EdgeProfiles;
import org.piecewisefit.internal.fit.start.OutlineSnapper;
import org.piecewisefit.internal.fit.start.OutlineSnapper.Moves;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Rim;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;

/** The start of the refinement, made from what a detector finds. Immutable. */
public final class DetectedStart {
  /** An object of a later detection is added if less than this share of it is taken. */
  private static final double MAX_TAKEN = 0.1;

  /** The regions of the first detection, and those of each later one that lie elsewhere. */
  final InitialRegions regions;

  final Polarity polarity;

  /** NaN for several channels, since a jump in their mixture has no unit that the user knows. */
  final double minJump;

  final Optional<TaughtAccuracy> accuracy;

  /** None for several channels, as for the least jump. */
  final Optional<Typical> typical;

  /** A step or a line. */
  final Border border;

  /** A step, or round. */
  final Rim rim;

  DetectedStart(Detector detector, List<Samples> channels, Settings settings, Workers workers) {
    Orientation orientation = new Orientation(channels.get(0).bridged);
    List<Detection> found =
        detector.detect(workers.map(channels, orientation::apply), settings, workers);
    InitialRegions turned =
        found.stream()
            .map(detection -> regions(detection, settings, workers))
            .reduce((first, second) -> join(first, second, workers))
            .get();
    border = settings.border() == Border.LINE ? Border.LINE : Border.STEP;
    EdgeForms.Choice choice =
        seeksRim(found.get(0), settings)
            ? new EdgeForms(turned, found.get(0).samples, workers).rim()
            : new EdgeForms.Choice(settings.rim() == Rim.ROUND ? Rim.ROUND : Rim.STEP, 0);
    rim = choice.rim;
    regions = turned.on(orientation.undo(turned.labels, workers)).withFormError(choice.error);
    polarity = found.get(0).polarity;
    accuracy = found.get(0).accuracy;
    typical = found.get(0).typical.filter(unused -> channels.size() == 1);
    minJump = channels.size() == 1 ? found.get(0).minJump : Double.NaN;
  }

  private DetectedStart(DetectedStart whole, InitialRegions part) {
    regions = part;
    polarity = whole.polarity;
    minJump = whole.minJump;
    accuracy = whole.accuracy;
    typical = whole.typical;
    border = whole.border;
    rim = whole.rim;
  }

  /** A lesson has compared the user's outlines with steps, so a taught detector keeps those. */
  private static boolean seeksRim(Detection found, Settings settings) {
    return settings.rim() == Rim.AUTO
        && settings.sampling() == Sampling.AREA
        && !found.edge.isPresent()
        && !found.accuracy.isPresent();
  }

  /** False if the detector's lesson showed that the fit spoils its outlines. */
  boolean isRefined() {
    return accuracy.map(taught -> taught.isRefined).orElse(true);
  }

  /** Some settings with the forms of edge that were chosen. */
  Settings applyTo(Settings settings) {
    return settings.toBuilder().border(border).rim(rim).build();
  }

  /** The regions to whole pixels. */
  public LabelRuns labels() {
    return regions.labels;
  }

  /** The part in a box, with the choices that were made for the whole. */
  DetectedStart on(Box box) {
    return new DetectedStart(
        this, regions.on(new LabelRuns(regions.labels.on(box))).withFormError(regions.formError));
  }

  /** Whether a border runs between any of the pixels that an image has. */
  boolean hasBorderIn(Raster image) {
    return Arrays.stream(regions.labels.on(image.box).within(image).values)
            .filter(label -> label != Labels.NONE)
            .distinct()
            .limit(2)
            .count()
        > 1;
  }

  /** Some settings without those that only the refinement reads. Equal ones give the same start. */
  public static Settings key(Settings settings) {
    return settings.toBuilder()
        .corners(false)
        .blur(1)
        .smoothing(1)
        .curveKnots(4)
        .surfaceKnots(4)
        .patch(384)
        .threads(1)
        .build();
  }

  /** The regions of a detection, with their edges. */
  private static InitialRegions regions(Detection found, Settings settings, Workers workers) {
    if (found.edge.isPresent()) {
      return new InitialRegions(found.labels, label -> found.edge.get());
    }
    LabelRuns labels = objects(found, settings, workers);
    // A taught network's outlines are the user's convention.
    if (!found.accuracy.isPresent()) {
      labels =
          OutlineSnapper.snap(labels, found.samples, label -> Moves.IF_FLAT, workers)
              .largestParts();
    }
    List<EdgeEstimate> edges = EdgeProfiles.measure(labels, found.samples, workers);
    return new InitialRegions(labels, label -> edges.get(label - 1));
  }

  /** Applies min-size and split to objects. */
  private static LabelRuns objects(Detection found, Settings settings, Workers workers) {
    return found
        .labels
        .withoutSmallParts(settings.minSize(), workers)
        .largestParts()
        .map(k -> k <= 0 || settings.split() ? k : found.kind.applyAsInt(k))
        .components();
  }

  private static InitialRegions join(InitialRegions first, InitialRegions second, Workers workers) {
    int[] areas = second.labels.areas();
    int[] taken = new int[areas.length];
    second.labels.forEachWith(
        first.labels,
        first.labels.box,
        (pixels, label, other) -> taken[Math.max(0, label)] += other > 0 ? pixels : 0);
    List<EdgeEstimate> edges = new ArrayList<>();
    IntStream.range(1, first.labels.areas().length).forEach(k -> edges.add(first.edge(k)));
    int[] numbers = new int[areas.length];
    for (int k = 1; k < areas.length; k++) {
      if (taken[k] < MAX_TAKEN * areas[k]) {
        edges.add(second.edge(k));
        numbers[k] = edges.size();
      }
    }
    return new InitialRegions(
        LabelRuns.of(
            first.labels.box,
            strip -> {
              Labels joined = first.labels.on(strip);
              int[] added = second.labels.on(strip).values;
              Arrays.setAll(
                  joined.values,
                  i ->
                      joined.values[i] == 0 && added[i] > 0 ? numbers[added[i]] : joined.values[i]);
              return joined;
            },
            workers),
        label -> edges.get(label - 1));
  }
}
