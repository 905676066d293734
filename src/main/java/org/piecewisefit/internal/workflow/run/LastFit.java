package org.piecewisefit.internal.workflow.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.measure.plane.MeasuredFit;
import org.piecewisefit.settings.Settings;

/**
 * Keeps the last fit of a dialog's preview, for the next preview and for OK. The image may be
 * edited meanwhile, so a fit is known by its settings and by a hash of all values that it was
 * given.
 */
public final class LastFit {
  private List<Object> key = Collections.emptyList();
  private List<MeasuredFit> fits = Collections.emptyList();

  /**
   * The last fit if it had the same input, and otherwise a new one.
   *
   * @param images the channels, the selection and any start
   */
  List<MeasuredFit> of(
      Settings settings,
      List<RandomAccessibleInterval<? extends RealType<?>>> images,
      Supplier<List<MeasuredFit>> fit) {
    List<Object> wanted = new ArrayList<>();
    wanted.add(settings.toBuilder().threads(1).build());
    images.forEach(image -> wanted.add(hash(image)));
    synchronized (this) {
      if (wanted.equals(key)) {
        return fits;
      }
      // The memory is needed for the new fit.
      keep(Collections.emptyList(), Collections.emptyList());
    }
    List<MeasuredFit> made = fit.get();
    keep(wanted, made);
    return made;
  }

  private synchronized void keep(List<Object> input, List<MeasuredFit> result) {
    key = input;
    fits = result;
  }

  /** A hash of an image's interval and values. It changes if any one value does. */
  private static long hash(RandomAccessibleInterval<? extends RealType<?>> image) {
    long hash = mix(mix(mix(0, image.min(0)), image.min(1)), image.dimension(0));
    for (RealType<?> pixel : Views.flatIterable(image)) {
      hash = mix(hash, Double.doubleToRawLongBits(pixel.getRealDouble()));
    }
    return hash;
  }

  /** The finaliser of SplitMix64, which is one to one. */
  private static long mix(long hash, long value) {
    long bits = (hash ^ value) + 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
