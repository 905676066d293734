package org.piecewisefit.internal.workflow.run;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.tracks.Link;
import org.piecewisefit.internal.measure.tracks.Repairs;
import org.piecewisefit.internal.pipeline.Survey;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/**
 * Fits some positions of one image a few at a time, and holds the fits but none of their pixels. A
 * position that fails does not lose the others, unless all do.
 *
 * @param <F> the fit of one position
 */
public abstract class Run<F extends PositionFit> {
  /**
   * The positions for each thread in one round. With several, a thread seldom waits for the others.
   */
  private static final int POSITIONS_PER_ROUND = 4;

  public final Planes image;
  public final Selection selection;
  public final List<Position> positions;
  public final FittedChannels channels;

  /** The channels in which the objects are measured. */
  public final List<Integer> measured;

  /** The fits that have not been handed to a sink yet. */
  public final List<F> fitted = new ArrayList<>();

  /** One for each position that was fitted. */
  public final List<Totals> totals = new ArrayList<>();

  /** For each position that failed, a sentence that says why. */
  public final List<String> failures = new ArrayList<>();

  /** Sentences on what had to be assumed about the input. */
  public final List<String> notes = new ArrayList<>();

  private Optional<Tracker> tracker = Optional.empty();

  /** The last fit that had objects, which those of the next frames are mended from. */
  private Optional<F> previous = Optional.empty();

  Run(
      Planes image,
      Selection selection,
      List<Position> positions,
      FittedChannels channels,
      List<Integer> measured) {
    this.image = image;
    this.selection = selection;
    this.positions = positions;
    this.channels = channels;
    this.measured = measured;
  }

  /**
   * Has it link the objects of its frames. It throws an {@code IllegalArgumentException} unless the
   * image is a time series.
   */
  public final void track(TrackRequest request) {
    tracker = Optional.of(new Tracker(image, isVolume(), request, measured));
  }

  /** What has linked the objects so far; none if they are not linked. */
  public final Optional<Tracker> tracker() {
    return tracker;
  }

  /** A new list of the label images that its result has. */
  public List<LabelKind> labelKinds() {
    List<LabelKind> kinds = new ArrayList<>(EnumSet.of(LabelKind.LABELS));
    tracker.ifPresent(unused -> kinds.add(LabelKind.TRACKS));
    return kinds;
  }

  /** Fits all positions, and keeps their fits. */
  public final void run(Settings settings, Monitor monitor) {
    rounds(settings, monitor, () -> {});
  }

  /**
   * Keeps only a few fits in memory: after every few positions it calls a sink, and then drops
   * their fits.
   */
  public final void stream(Settings settings, Monitor monitor, Runnable sink) {
    rounds(
        settings,
        monitor,
        () -> {
          if (!fitted.isEmpty()) {
            sink.run();
            fitted.clear();
          }
        });
  }

  /** The failures and then the notes. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(failures);
    warnings.addAll(notes);
    tracker.ifPresent(own -> warnings.addAll(own.warnings()));
    return warnings;
  }

  /** A few words on what was found. */
  public abstract String summary();

  public abstract StackLayout labelLayout();

  public abstract StackLayout reconstructionLayout(int upsample);

  /** One plane of a fit's reconstruction, counted from 0. */
  public RandomAccessibleInterval<FloatType> reconstruction(
      F fit, int plane, int upsample, Workers workers) {
    return fit.reconstruction(plane, upsample);
  }

  /** Fits and measures one position. It may be called from several threads. */
  abstract F fit(Position position, Settings settings, Workers workers);

  /** Adds the objects of one position to a survey, without fitting them. */
  public abstract void survey(Position position, Settings settings, Survey survey, Workers workers);

  /** Whether a position is a frame in 3D, and not a plane. */
  boolean isVolume() {
    return false;
  }

  /** A frame's fit after it has been compared with an earlier one and some later ones. */
  F mended(F before, F fit, List<F> later, Settings settings, Workers workers) {
    return fit;
  }

  /** Hands the objects of the next frame to a tracker, and returns their links by their numbers. */
  abstract Map<Integer, Link> link(F fit, Tracker to);

  /** A position as a message names it. */
  abstract String describe(Position position);

  /**
   * How many positions are fitted at once: a divisor of the threads. It throws if not even one fits
   * in memory.
   */
  abstract int concurrency(Settings settings);

  /** Notes what is to be known of a fit after it has been dropped, which includes its totals. */
  abstract void record(F fit);

  final void add(F fit) {
    fitted.add(fit);
    record(fit);
  }

  /** The number of objects at all positions. */
  final int objectCount() {
    return totals.stream().mapToInt(total -> total.regions).sum();
  }

  /**
   * The settings with the same automatic choices for all positions, from the first, the middle and
   * the last.
   */
  private Settings surveyed(Settings settings, Monitor monitor) {
    Survey survey = new Survey();
    int last = positions.size() - 1;
    if (last > 0) {
      try (Workers workers = new Workers(settings.threads(), monitor)) {
        for (int index : new TreeSet<>(Arrays.asList(0, last / 2, last))) {
          try {
            survey(positions.get(index), settings, survey, workers);
          } catch (UncheckedIOException expected) {
            // A damaged plane is reported when it is itself fitted.
          }
        }
      }
    }
    return survey.applyTo(settings);
  }

  private void rounds(Settings given, Monitor monitor, Runnable afterRound) {
    int concurrency = concurrency(given);
    Settings settings = surveyed(given, monitor);
    Settings each = settings.toBuilder().threads(settings.threads() / concurrency).build();
    List<Integer> all = Workers.indices(positions.size());
    SortedMap<Integer, RuntimeException> errors =
        Collections.synchronizedSortedMap(new TreeMap<>());
    int perRound = concurrency == 1 ? 1 : POSITIONS_PER_ROUND * concurrency;
    try (Workers workers = new Workers(concurrency, monitor)) {
      List<F> waiting = new ArrayList<>();
      SharedProgress progress = new SharedProgress(workers, all.size());
      for (int first = 0; first < all.size(); first += perRound) {
        workers
            .map(
                all.subList(first, Math.min(all.size(), first + perRound)),
                k -> attempt(k, each, progress.of(k), errors))
            .forEach(fit -> fit.ifPresent(waiting::add));
        int held =
            tracker.isPresent() && !isVolume() && first + perRound < all.size()
                ? Repairs.LOOKAHEAD
                : 0;
        while (waiting.size() > held) {
          F fit = waiting.remove(0);
          add(
              tracker.isPresent()
                  ? tracked(fit, waiting, settings, workers.part(share -> {}))
                  : fit);
        }
        afterRound.run();
      }
    }
    if (totals.isEmpty()) {
      throw errors.get(errors.lastKey());
    }
    errors.forEach(
        (k, error) ->
            failures.add(
                describe(positions.get(k)) + " was not fitted: " + ErrorMessages.cause(error)));
  }

  /** Mends the next frame, and links its objects. */
  private F tracked(F found, List<F> waiting, Settings settings, Monitor monitor) {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      List<F> later = waiting.subList(0, Math.min(Repairs.LOOKAHEAD, waiting.size()));
      F fit = previous.map(before -> mended(before, found, later, settings, workers)).orElse(found);
      fit.links.putAll(link(fit, tracker.get()));
      previous = fit.links.isEmpty() ? previous : Optional.of(fit);
      return fit;
    }
  }

  private Optional<F> attempt(
      int index, Settings settings, Monitor monitor, Map<Integer, RuntimeException> errors) {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      return Optional.of(fit(positions.get(index), settings, workers));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      errors.put(index, e);
      return Optional.empty();
    }
  }
}
