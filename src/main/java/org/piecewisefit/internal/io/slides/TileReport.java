package org.piecewisefit.internal.io.slides;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the fit of a tile found and chose, and what it warns of. */
final class TileReport {
  static final String FILE = "tile.json";

  /** As for a plane in {@code fit.json}; empty if the tile lies outside the selection. */
  JsonObject description = new JsonObject();

  final List<String> warnings = new ArrayList<>();

  /** The number of selected pixels. */
  long area;

  /** The regions that it found, and by their numbers their cells. */
  final List<TileMask> regions = new ArrayList<>();

  final Map<Integer, TileMask> cells = new HashMap<>();

  /**
   * The typical values of some descriptions: the median of each number, and the commonest of each
   * word.
   */
  static JsonElement typical(List<JsonElement> all) {
    List<JsonElement> known =
        all.stream()
            .filter(value -> value != null && !value.isJsonNull())
            .collect(Collectors.toList());
    if (known.isEmpty()) {
      return JsonNull.INSTANCE;
    }
    JsonElement first = known.get(0);
    if (first.isJsonObject()) {
      JsonObject joint = new JsonObject();
      known.stream()
          .flatMap(own -> own.getAsJsonObject().keySet().stream())
          .distinct()
          .forEachOrdered(
              key -> joint.add(key, typical(each(known, own -> own.getAsJsonObject().get(key)))));
      return joint;
    } else if (first.isJsonArray()) {
      JsonArray joint = new JsonArray();
      IntStream.range(0, first.getAsJsonArray().size())
          .forEach(k -> joint.add(typical(each(known, own -> own.getAsJsonArray().get(k)))));
      return joint;
    } else if (first.getAsJsonPrimitive().isNumber()) {
      known.sort(Comparator.comparingDouble(JsonElement::getAsDouble));
      return known.get(known.size() / 2);
    }
    return Collections.max(
        known.stream().distinct().collect(Collectors.toList()),
        Comparator.comparingInt(word -> Collections.frequency(known, word)));
  }

  private static List<JsonElement> each(List<JsonElement> all, UnaryOperator<JsonElement> part) {
    return all.stream().map(part).collect(Collectors.toList());
  }
}
