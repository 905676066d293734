package org.piecewisefit.internal.pipeline;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * Chooses one polarity for all frames of a movie, or all tiles of a slide, from a few of them. One
 * that held only debris would otherwise take that for its objects.
 */
public final class PolarityVote {
  private final Map<Polarity, Integer> votes = new EnumMap<>(Polarity.class);

  /** Whether some settings leave a polarity to be chosen. */
  public static boolean isNeeded(Settings settings) {
    return settings.model() == Model.JUMP && settings.polarity() == Polarity.AUTO;
  }

  /** Counts a number of objects that have some polarity. */
  public synchronized void add(Polarity polarity, int objects) {
    if (objects > 0 && polarity != Polarity.AUTO) {
      votes.merge(polarity, objects, Integer::sum);
    }
  }

  /** Some settings with the polarity of most objects; unchanged if none was counted. */
  public synchronized Settings applyTo(Settings settings) {
    return votes.isEmpty()
        ? settings
        : settings.toBuilder()
            .polarity(Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey())
            .build();
  }
}
