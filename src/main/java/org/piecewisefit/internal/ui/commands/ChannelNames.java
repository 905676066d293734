package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.options.Option;

/** The channels of an image, as a dialog offers them. */
final class ChannelNames {
  /** By which of red, green and blue are lit, as three bits. */
  private static final String[] COLOURS = {
    "", "blue", "green", "cyan", "red", "magenta", "yellow", "grey"
  };

  private static final int MAX_LENGTH = 16;

  private ChannelNames() {}

  /** A word, and then the number of each channel. */
  static List<String> numbers(ImagePlus image, String word) {
    return Stream.concat(
            Stream.of(word),
            IntStream.rangeClosed(1, image.getNChannels()).mapToObj(String::valueOf))
        .collect(Collectors.toList());
  }

  /**
   * The values of the option {@code channel}, with that for all channels or colours if there are
   * several.
   */
  static List<String> withAll(ImagePlus image) {
    List<String> values = numbers(image, ShownOptions.CURRENT);
    if (image.getNChannels() > 1 || image.getBitDepth() == 24) {
      values.add("all");
    }
    return values;
  }

  /**
   * An option's value. If that is the number of a channel, its label or else its colour follows.
   */
  static String caption(ImagePlus image, Option option, String value) {
    if (!option.key().matches("channel|cells|spots")
        || !value.matches("\\d+")
        || image.getNChannels() == 1) {
      return value;
    }
    int channel = Integer.parseInt(value);
    String label =
        image.getStack().getShortSliceLabel(image.getStackIndex(channel, 1, 1), MAX_LENGTH);
    // Bio-Formats' labels only count the planes.
    if (label != null && !label.matches("|[czt]:\\d.*")) {
      return value + ": " + label;
    }
    int top = image.isComposite() ? image.getLuts()[channel - 1].getRGB(255) : 0;
    String colour = COLOURS[(top >> 21 & 4) | (top >> 14 & 2) | (top >> 7 & 1)];
    return colour.isEmpty() ? value : value + ": " + colour;
  }
}
