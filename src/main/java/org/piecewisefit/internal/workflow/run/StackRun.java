package org.piecewisefit.internal.workflow.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.logic.BoolType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.view.Views;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.plane.FilteredFit;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/** Fits the planes of a stack a few at a time, the small ones side by side. */
final class StackRun {

  /** The planes per thread in one round. With several, a thread seldom waits for the others. */
  private static final int PLANES_PER_ROUND = 4;

  /** A plane of up to this many pixels has too few patches to keep two threads busy. */
  private static final double PIXELS_PER_THREAD = 6e5;

  private final StackFit result;
  private final Optional<GivenOutlines> starts;
  private final int concurrent;
  private final Settings each;

  /** By plane, why it could not be fitted; null if it was. */
  private final RuntimeException[] errors;

  StackRun(StackFit result, Settings settings, Optional<GivenOutlines> starts) {
    boolean heavy = starts.isPresent() || MemoryLimits.isHeavy(settings);
    MemoryLimits.checkPlane(
        result.selection.bounds.width,
        result.selection.bounds.height,
        heavy,
        result.channels.numbers.size());
    this.result = result;
    this.starts = starts;
    errors = new RuntimeException[result.positions.size()];
    concurrent = concurrent(settings.threads());
    each = settings.toBuilder().threads(settings.threads() / concurrent).build();
  }

  /** Adds the fits to the result in their order, and calls back after each round. */
  void run(Monitor monitor, Runnable afterRound) {
    List<Integer> all = Workers.indices(errors.length);
    int perRound = concurrent == 1 ? 1 : PLANES_PER_ROUND * concurrent;
    try (Workers workers = new Workers(concurrent, monitor)) {
      SharedProgress progress = new SharedProgress(workers, all.size());
      for (int first = 0; first < all.size(); first += perRound) {
        List<Integer> some = all.subList(first, Math.min(all.size(), first + perRound));
        workers
            .map(some, k -> attempt(k, progress.of(k)))
            .forEach(fit -> fit.ifPresent(result::add));
        afterRound.run();
      }
    }
    if (result.summaries.isEmpty()) {
      throw errors[errors.length - 1];
    }
    for (int k = 0; k < errors.length; k++) {
      if (errors[k] != null) {
        result.failures.add(
            "plane " + number(k) + " was not fitted: " + ErrorMessages.cause(errors[k]));
      }
    }
  }

  /** How many planes are fitted at once: a divisor of the threads, so that none is left idle. */
  private int concurrent(int threads) {
    double pixels =
        (double) result.image.width() * result.image.height() * result.channels.numbers.size();
    int most =
        (int) Math.min(threads * PIXELS_PER_THREAD / pixels, MemoryLimits.planesThatFit(pixels));
    int count = Math.max(1, Math.min(most, Math.min(threads, errors.length)));
    while (threads % count != 0) {
      count--;
    }
    return count;
  }

  private Optional<PlaneFit> attempt(int k, Monitor monitor) {
    Position position = result.positions.get(k);
    try {
      List<Fit> kept = new ArrayList<>();
      for (Fit fit : fit(position, monitor)) {
        kept.add(FilteredFit.of(fit, result.reporting.filter, !starts.isPresent(), each.model()));
      }
      PlaneFit plane = new PlaneFit(number(k), position, kept, starts);
      for (int channel : result.reporting.channels) {
        plane.measure(channel, read(new Position(channel, position.slice, position.frame)));
      }
      return Optional.of(plane);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      errors[k] = e;
      return Optional.empty();
    }
  }

  private List<Fit> fit(Position position, Monitor monitor) {
    List<RandomAccessibleInterval<? extends RealType<?>>> planes = readFitted(position);
    Optional<RandomAccessibleInterval<IntType>> labels = labels(position);
    PiecewiseFit engine = new PiecewiseFit(each, monitor);
    RandomAccessible<BoolType> selected = result.selection.pixels();
    Supplier<List<Fit>> fit =
        () ->
            labels.isPresent()
                ? engine.refineChannels(planes, selected, labels.get())
                : engine.fitChannels(planes, selected);
    if (!result.lastFit.isPresent() || result.positions.size() > 1) {
      return fit.get();
    }
    List<RandomAccessibleInterval<? extends RealType<?>>> input = new ArrayList<>(planes);
    input.add(Views.interval(selected, result.selection.interval()));
    labels.ifPresent(input::add);
    return result.lastFit.get().of(each, input, fit);
  }

  /** ImageJ's virtual stacks are not thread-safe. */
  private synchronized RandomAccessibleInterval<? extends RealType<?>> read(Position position) {
    return result.image.read(position);
  }

  private synchronized List<RandomAccessibleInterval<? extends RealType<?>>> readFitted(
      Position position) {
    List<RandomAccessibleInterval<? extends RealType<?>>> planes = new ArrayList<>();
    for (int k = 0; k < result.channels.numbers.size(); k++) {
      planes.add(Views.interval(result.channels.read(k, position), result.selection.interval()));
    }
    return planes;
  }

  /** Nor are its ROIs. */
  private synchronized Optional<RandomAccessibleInterval<IntType>> labels(Position position) {
    return starts.map(given -> given.labels(position));
  }

  private int number(int k) {
    return result.positions.get(k).plane(result.image.last());
  }
}
