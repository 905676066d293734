package org.piecewisefit.internal.pipeline;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Rim;
import org.piecewisefit.settings.Settings;

/**
 * What a few frames of a movie, or a few windows of a slide, show of its objects. Each automatic
 * choice is then made once, since a part that held only debris would take that for its objects.
 */
public final class Survey {
  /** For each value of a choice, the number of objects in the parts that chose it. */
  private final Map<Polarity, Integer> polarities = new EnumMap<>(Polarity.class);

  private final Map<Border, Integer> borders = new EnumMap<>(Border.class);
  private final Map<Rim, Integer> rims = new EnumMap<>(Rim.class);
  private Optional<Typical> typical = Optional.empty();

  /** Counts a number of objects that have some polarity. */
  public synchronized void add(Polarity polarity, int objects) {
    if (objects > 0 && polarity != Polarity.AUTO) {
      polarities.merge(polarity, objects, Integer::sum);
    }
  }

  /** Counts a part whose regions fill it. */
  synchronized void add(Border border) {
    borders.merge(border, 1, Integer::sum);
  }

  /**
   * Counts the objects of a part. The typical object is that of the part with the most evidence.
   */
  synchronized void add(DetectedStart part) {
    int objects = part.labels().distinct().length;
    add(part.polarity, objects);
    if (objects > 0) {
      borders.merge(part.border, objects, Integer::sum);
      rims.merge(part.rim, objects, Integer::sum);
    }
    part.typical.ifPresent(
        own ->
            typical =
                Optional.of(typical.filter(best -> best.evidence >= own.evidence).orElse(own)));
  }

  /** The typical object. It does not hold for a movie, whose objects may grow or bleach. */
  public synchronized Optional<Typical> typical() {
    return typical;
  }

  /**
   * Some settings in which each that is {@code AUTO} has the choice of most objects, if any were
   * counted.
   */
  public synchronized Settings applyTo(Settings settings) {
    Border border = chosen(borders, settings.border(), Border.AUTO);
    return settings.toBuilder()
        .polarity(chosen(polarities, settings.polarity(), Polarity.AUTO))
        .border(border)
        .rim(border == Border.LINE ? Rim.STEP : chosen(rims, settings.rim(), Rim.AUTO))
        .build();
  }

  private static <T> T chosen(Map<T, Integer> votes, T given, T auto) {
    return given.equals(auto) && !votes.isEmpty()
        ? Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey()
        : given;
  }
}
