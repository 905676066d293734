package org.piecewisefit.internal.pipeline;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.piecewisefit.internal.detect.Typical;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * What a few frames of a movie, or a few windows of a slide, show of its objects. Each automatic
 * choice is then made once, since a part that held only debris would take that for its objects.
 */
public final class Survey {
  private final Map<Polarity, Integer> votes = new EnumMap<>(Polarity.class);

  private Optional<Typical> typical = Optional.empty();

  /** Counts a number of objects that have some polarity. */
  public synchronized void add(Polarity polarity, int objects) {
    if (objects > 0 && polarity != Polarity.AUTO) {
      votes.merge(polarity, objects, Integer::sum);
    }
  }

  /** Notes the typical object of one part. That of the part with the most evidence counts. */
  synchronized void add(Typical own) {
    typical = Optional.of(typical.filter(best -> best.evidence >= own.evidence).orElse(own));
  }

  /** The typical object. It does not hold for a movie, whose objects may grow or bleach. */
  public synchronized Optional<Typical> typical() {
    return typical;
  }

  /** Some settings with the polarity of most objects, unless they have one or none was counted. */
  public synchronized Settings applyTo(Settings settings) {
    return votes.isEmpty() || settings.polarity() != Polarity.AUTO
        ? settings
        : settings.toBuilder()
            .polarity(Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey())
            .build();
  }
}
