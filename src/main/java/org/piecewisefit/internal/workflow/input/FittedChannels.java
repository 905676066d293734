package org.piecewisefit.internal.workflow.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.settings.TrainedDetector;

/** The channels of an image that are fitted together, with one set of curves. Immutable. */
public final class FittedChannels {
  private static final String ALL = "all";

  /** Their numbers, from 1, in the order in which they were listed. */
  public final List<Integer> numbers;

  /** The image; for the colours of an RGB image, those as three channels. */
  private final Planes source;

  private FittedChannels(Planes source, List<Integer> numbers) {
    for (int number : numbers) {
      if (number < 1 || number > source.last().channel) {
        throw new IllegalArgumentException(
            "there is no channel " + number + ": the image has " + source.last().channel);
      }
    }
    this.source = source;
    this.numbers = Collections.unmodifiableList(numbers);
  }

  /** One channel. In an RGB image, that is a mixture of the colours. */
  public static FittedChannels one(Planes image, int number) {
    return new FittedChannels(image, Collections.singletonList(number));
  }

  /**
   * The channels that the option {@code channel} names. In an RGB image, several are its colours.
   */
  public static FittedChannels of(Planes image, String text) {
    List<Integer> listed = parse(text);
    if (listed.size() == 1) {
      return one(image, listed.get(0));
    }
    Optional<Planes> colours = image.colours().map(Planes.class::cast);
    Planes source = image.last().channel == 1 ? colours.orElse(image) : image;
    return new FittedChannels(
        source,
        listed.isEmpty()
            ? IntStream.rangeClosed(1, source.last().channel).boxed().collect(Collectors.toList())
            : listed);
  }

  /** These channels; but for the mixture of an RGB image, its three colours. */
  public FittedChannels inColour() {
    return source.last().channel == 1 && source.colours().isPresent() ? of(source, ALL) : this;
  }

  /**
   * The channels that a detector reads: in colour if it was taught so. It throws if they are not as
   * many as its lesson had.
   */
  public FittedChannels readBy(Optional<TrainedDetector> detector) {
    if (!detector.isPresent()) {
      return this;
    }
    Network network = Network.of(detector.get());
    FittedChannels read = network.channels > 1 ? inColour() : this;
    network.requireChannels(read.numbers.size());
    return read;
  }

  /** If these are all three colours of an RGB image, their weights in its mixture. */
  public Optional<double[]> colourWeights() {
    if (!(source instanceof ColourPlanes) || numbers.size() < 3) {
      return Optional.empty();
    }
    double[] weights = ((ColourPlanes) source).weights();
    return Optional.of(numbers.stream().mapToDouble(number -> weights[number - 1]).toArray());
  }

  /** The numbers in the option's text; none for all. It throws if the text is neither. */
  public static List<Integer> parse(String text) {
    if (text.equalsIgnoreCase(ALL)) {
      return Collections.emptyList();
    } else if (!text.matches("[-+]?\\d{1,9}(\\.0*)?( *, *\\d{1,9})*")) {
      throw new IllegalArgumentException(
          "channel must be a whole number, a list such as 1,3, or all, not \"" + text + "\"");
    }
    return Stream.of(text.split(" *, *"))
        .map(number -> Double.valueOf(number).intValue())
        .distinct()
        .collect(Collectors.toList());
  }

  /** The channel of the image to which the outlines and the rows belong. */
  public int first(Planes image) {
    return source == image ? numbers.get(0) : 1;
  }

  /** All of these channels within an interval, at the slice and frame of a position. */
  public List<RandomAccessibleInterval<? extends RealType<?>>> read(Position at, Interval window) {
    List<RandomAccessibleInterval<? extends RealType<?>>> planes = new ArrayList<>();
    for (int k = 0; k < numbers.size(); k++) {
      planes.add(Views.interval(read(k, at), window));
    }
    return planes;
  }

  /** One of these channels, by its index from 0, at the slice and frame of a position. */
  public RandomAccessibleInterval<? extends RealType<?>> read(int index, Position at) {
    return source.read(new Position(numbers.get(index), at.slice, at.frame));
  }
}
