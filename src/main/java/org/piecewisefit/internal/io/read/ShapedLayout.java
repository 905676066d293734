package org.piecewisefit.internal.io.read;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.piecewisefit.internal.workflow.input.Position;

/** The axes of a TIFF from the JSON description that Python's tifffile writes. */
final class ShapedLayout {
  private ShapedLayout() {}

  /** None if there is no such description, or if it does not describe all pages. */
  static Optional<TiffLayout> read(TiffFile file) {
    try {
      return file.description().startsWith("{") && file.images().size() == 1
          ? read(file, JsonParser.parseString(file.description()).getAsJsonObject())
          : Optional.empty();
    } catch (RuntimeException e) {
      // Other programs write JSON of their own.
      return Optional.empty();
    }
  }

  private static Optional<TiffLayout> read(TiffFile file, JsonObject description) {
    List<TiffTags> pages = file.images().get(0);
    TiffTags first = pages.get(0);
    JsonArray shape = description.getAsJsonArray("shape");
    String axes =
        description.has("axes")
            ? description.get("axes").getAsString().toUpperCase(Locale.ROOT)
            : "";
    int leading = shape.size();
    for (long inPage = 1; inPage < first.width() * first.height() * first.samples(); ) {
      inPage *= shape.get(--leading).getAsLong();
    }
    // By C, Z and T, the lengths; and those letters from the axis that changes fastest.
    int[] lengths = {1, 1, 1};
    StringBuilder order = new StringBuilder();
    for (int k = leading - 1; k >= 0; k--) {
      char axis = k < axes.length() && "CT".indexOf(axes.charAt(k)) >= 0 ? axes.charAt(k) : 'Z';
      if (shape.get(k).getAsInt() > 1
          && order.indexOf("" + axis) >= 0
          && order.charAt(order.length() - 1) != axis) {
        return Optional.empty();
      } else if (shape.get(k).getAsInt() > 1) {
        lengths["CZT".indexOf(axis)] =
            Math.multiplyExact(lengths["CZT".indexOf(axis)], shape.get(k).getAsInt());
        order.append(axis);
      }
    }
    String all =
        (order + "CZT")
            .chars()
            .distinct()
            .mapToObj(letter -> "" + (char) letter)
            .collect(Collectors.joining());
    return layout(
        file,
        new Position(lengths[0], lengths[1], lengths[2]),
        all,
        description.has("truncated") && description.get("truncated").getAsBoolean());
  }

  /** A truncated file lists only its first page, and the others follow that end to end. */
  private static Optional<TiffLayout> layout(
      TiffFile file, Position last, String order, boolean isTruncated) {
    List<TiffTags> pages = file.images().get(0);
    if (!isTruncated && (long) last.channel * last.slice * last.frame != pages.size()) {
      return Optional.empty();
    }
    TiffLayout layout =
        new TiffLayout(
            pages.get(0),
            last,
            at ->
                isTruncated
                    ? file.unlistedPage(pages.get(0), TiffLayout.number(at, last, order))
                    : file.page(pages, TiffLayout.number(at, last, order)));
    PixelSizes.readTags(pages.get(0), layout.calibration);
    return Optional.of(layout);
  }
}
