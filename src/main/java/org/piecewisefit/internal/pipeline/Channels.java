package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.HotPixels;
import org.piecewisefit.internal.core.image.Padding;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;

/** The channels of one input, made ready for a fit: all have values at the same pixels. */
final class Channels {
  final List<Samples> all;

  /** Sentences for the user on what was left out. */
  final List<String> warnings = new ArrayList<>();

  /** Leaves out padding, hot pixels, and every pixel that one of the channels lacks. */
  Channels(List<Samples> read, Settings settings, Workers workers) {

    List<Samples> recorded = new ArrayList<>();
    for (Samples channel : read) {
      recorded.add(settings.keepPadding() ? channel : Padding.remove(channel));
    }
    int padding =
        IntStream.range(0, read.size())
            .map(c -> read.get(c).count - recorded.get(c).count)
            .max()
            .getAsInt();
    if (padding > 0) {
      warnings.add(
          padding
              + " pixels look like constant padding, seams or a data bar, and were left out as missing"
              + " data. To fit them too, set keep-padding.");
    }
    int strays = read.stream().mapToInt(channel -> channel.strays).sum();
    if (strays > 0) {
      warnings.add(
          strays + " pixels have values far beyond all others, and were left out as missing data.");
    }
    if (settings.sampling() == Sampling.AREA) {
      recorded.replaceAll(HotPixels::remove);
    }
    all = new ArrayList<>();
    for (Samples channel : read.size() > 1 ? common(recorded) : recorded) {
      all.add(prepare(channel, settings, workers));
    }
  }

  /** The samples as the start sees them: without specks, if the loss ignores those. */
  static Samples prepare(Samples samples, Settings settings, Workers workers) {
    return settings.loss() == Loss.L1 ? samples.despeckled(workers) : samples;
  }

  /** The channels on the pixels that all of them have. */
  private static List<Samples> common(List<Samples> channels) {
    BitSet missing = new BitSet();
    BitSet outside = new BitSet();
    for (Samples channel : channels) {
      for (int i = 0; i < channel.data.values.length; i++) {
        if (Float.isNaN(channel.data.values[i])) {
          missing.set(i);
          outside.set(i, outside.get(i) || Float.isNaN(channel.bridged.values[i]));
        }
      }
    }
    return missing.isEmpty()
        ? channels
        : channels.stream()
            .map(
                own ->
                    new Samples(
                        without(own.data, missing),
                        without(own.bridged, outside),
                        own.offset,
                        own.scale,
                        own.mesh))
            .collect(Collectors.toList());
  }

  private static Raster without(Raster image, BitSet pixels) {
    Raster rest = image.on(image.box);
    pixels.stream().forEach(i -> rest.values[i] = Float.NaN);
    return rest;
  }
}
