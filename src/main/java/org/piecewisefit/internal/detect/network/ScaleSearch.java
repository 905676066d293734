package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.choice.ContenderIndex;
import org.piecewisefit.internal.detect.choice.Suppression;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * Runs a network on an image from coarse to fine, and chooses among the objects of all scales by
 * their scores. The binned levels are searched whole. The finer ones have most of the pixels, and
 * are searched only where the level before has left something. A taught network has one level.
 */
final class ScaleSearch {
  /** The finest scale that is always searched whole. */
  private static final double WHOLE = 0.5;

  /** The least score of an object. */
  private static final double MIN_SCORE = Double.parseDouble(System.getProperty("min", "0.3"));

  /** An object with this score is not looked at again. */
  private static final double SURE = Double.parseDouble(System.getProperty("sure", "0.75"));

  /** A candidate with this score, and up to this size in resampled pixels, is looked at again. */
  private static final double POSSIBLE = Double.parseDouble(System.getProperty("possible", "0.15"));

  private static final double MAX_ENLARGED = Double.parseDouble(System.getProperty("enl", "16"));

  /** A diameter near the user's multiplies the odds of a score by this. */
  private static final double HINT_ODDS = 3;

  /** Near is within this factor. */
  private static final double HINT_TOLERANCE = 1.4;

  /** Beyond it, the odds fall as a Gaussian with this deviation of the logarithm. */
  private static final double HINT_DEVIATION = 0.35;

  private final Network network;
  private final List<Level> levels;
  private final Polarity polarity;
  private final OptionalDouble diameter;
  private final Workers workers;

  /** Prepares for channels that have values at the same pixels. */
  ScaleSearch(Network network, List<Raster> channels, Settings hints, Workers workers) {
    this.network = network;
    this.workers = workers;
    if (network.isTaught()) {
      double scale = NetworkInput.scale(hints.diameter().orElse(network.diameter));
      levels = Collections.singletonList(Level.of(channels, scale, workers));
      // A lesson shows the polarity, and is taught without the hint.
      polarity = Polarity.AUTO;
      diameter = OptionalDouble.empty();
    } else {
      levels = Level.pyramid(channels, workers);
      polarity = hints.polarity();
      diameter = hints.diameter();
    }
  }

  /** The objects, the best first. */
  List<Candidate> objects() {
    List<Candidate> all = new ArrayList<>();
    List<Box> open = new ArrayList<>();
    for (Level level : levels) {
      List<Box> parts =
          isSearchedWhole(level) ? Collections.singletonList(level.image) : unexplained(open, all);
      open = new ArrayList<>();
      for (Findings seen : workers.map(level.cores(parts), core -> new Findings(level, core))) {
        all.addAll(seen.candidates);
        open.addAll(seen.open);
      }
    }
    return Suppression.disjoint(all, MIN_SCORE);
  }

  /** At each scale, any object at a pixel, however low its score. */
  List<Candidate> candidatesAt(int x, int y) {
    return workers
        .map(
            levels,
            level -> {
              Box core = new Box(x, y, 1, 1).grow((int) (2 * NetworkInput.DIAMETER / level.scale));
              return new Tile(network, level, core, polarity, workers)
                  .candidateAt(x + 0.5, y + 0.5);
            })
        .stream()
        .flatMap(found -> found.map(Stream::of).orElseGet(Stream::empty))
        .map(this::hinted)
        .collect(Collectors.toList());
  }

  /** That also holds for the levels at which objects of the user's diameter are not yet large. */
  private boolean isSearchedWhole(Level level) {
    return level == levels.get(0)
        || level.scale
            <= Math.max(WHOLE, NetworkInput.DIAMETER / diameter.orElse(Double.MAX_VALUE));
  }

  /** The parts whose centres lie in no sure object. */
  private static List<Box> unexplained(List<Box> parts, List<Candidate> found) {
    ContenderIndex<Candidate> sure = new ContenderIndex<>(Suppression.disjoint(found, SURE));
    return parts.stream()
        .filter(
            part -> {
              double x = part.x0 + part.width / 2.0;
              double y = part.y0 + part.height / 2.0;
              return sure.near(new Envelope(x, x, y, y)).stream()
                  .noneMatch(object -> object.contains(x, y) && 4 * object.size() > part.size());
            })
        .collect(Collectors.toList());
  }

  /** With a hint of the diameter, a candidate of that size needs less evidence, and others more. */
  private Candidate hinted(Candidate candidate) {
    if (!diameter.isPresent()) {
      return candidate;
    }
    double ratio = ObjectSizes.diameter(candidate.size()) / diameter.getAsDouble();
    double excess = Math.max(0, Math.abs(Math.log(ratio)) - Math.log(HINT_TOLERANCE));
    double factor = HINT_ODDS * Math.exp(-Math.pow(excess / HINT_DEVIATION, 2) / 2);
    double score = candidate.score();
    return candidate.withScore(factor * score / (1 + (factor - 1) * score + 1e-9));
  }

  /** The candidates of one tile, and the parts of it that a finer level may explain better. */
  private final class Findings {
    final List<Candidate> candidates;
    final List<Box> open;

    Findings(Level level, Box core) {
      Tile tile = new Tile(network, level, core, polarity, workers);
      candidates =
          tile.candidates().stream()
              .map(ScaleSearch.this::hinted)
              .filter(candidate -> candidate.score() > POSSIBLE)
              .collect(Collectors.toList());
      open = tile.tooSmall();
      candidates.stream()
          .filter(candidate -> candidate.apparentSize < MAX_ENLARGED)
          .forEach(candidate -> open.add(candidate.bounds()));
    }
  }
}
