package org.piecewisefit.internal.workflow.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.measure.plane.MeasuredFit;
import org.piecewisefit.internal.pipeline.DetectedStart;
import org.piecewisefit.internal.pipeline.StartSource;
import org.piecewisefit.settings.Settings;

/**
 * Keeps the last fit of a dialog's preview and its detected start, for the next preview and for OK.
 * The image may be edited meanwhile, so a fit is known by its settings and by a hash of all values
 * that it was given.
 */
public final class LastFit {
  private final Slot<List<MeasuredFit>> fits = new Slot<>();
  private final Slot<DetectedStart> start = new Slot<>();

  /**
   * The last fit if it had the same input, and otherwise a new one.
   *
   * @param images the channels, and any mask of the selection and any start
   * @param detected is shown the regions that a new fit refines; they may reach past the selection
   */
  List<MeasuredFit> of(
      Settings settings,
      List<RandomAccessibleInterval<? extends RealType<?>>> images,
      Consumer<LabelRuns> detected,
      Function<StartSource, List<MeasuredFit>> fit) {
    List<List<Long>> hashes = images.stream().map(LastFit::hash).collect(Collectors.toList());
    StartSource source =
        detector -> {
          DetectedStart found =
              start.of(Arrays.asList(DetectedStart.key(settings), hashes), detector);
          detected.accept(found.labels());
          return found;
        };

    return fits.of(
        Arrays.asList(settings.toBuilder().threads(1).build(), hashes), () -> fit.apply(source));
  }

  /** An image's place and size, and a hash that changes if any one of its values does. */
  private static List<Long> hash(RandomAccessibleInterval<? extends RealType<?>> image) {
    long hash = 0;
    for (float value : Images.floats(image)) {
      hash = Long.rotateLeft(hash + Float.floatToIntBits(value), 23) * 0x9e3779b97f4a7c15L;
    }
    return Arrays.asList(image.min(0), image.min(1), image.dimension(0), image.dimension(1), hash);
  }

  /** The last value that was made, with the key of its input. */
  private static final class Slot<T> {
    private List<?> key = Collections.emptyList();
    private Optional<T> value = Optional.empty();

    T of(List<?> wanted, Supplier<T> make) {
      synchronized (this) {
        if (wanted.equals(key)) {
          return value.get();
        }
        // The memory is needed for the new value.
        keep(Collections.emptyList(), Optional.empty());
      }
      T made = make.get();
      keep(wanted, Optional.of(made));
      return made;
    }

    private synchronized void keep(List<?> input, Optional<T> result) {
      key = input;
      value = result;
    }
  }
}
