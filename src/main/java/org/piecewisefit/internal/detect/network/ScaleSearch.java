package org.piecewisefit.internal.detect.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.piecewisefit.internal.core.geometry.SpatialIndex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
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
  private static final double MIN_SCORE = 0.25;

  /** An object with this score is not looked at again. */
  private static final double SURE = 0.75;

  /** A candidate with this score, and up to this size in resampled pixels, is looked at again. */
  private static final double POSSIBLE = 0.15;

  private static final double MAX_ENLARGED = 16;

  /** The factor on the score of an object that a tile cuts. A tile of its own may hold it whole. */
  private static final double CUT = 0.6;

  /** One more tile runs at a time for so much of Java's memory. It needs a quarter of that. */
  private static final long BYTES_PER_TILE = 160_000_000;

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
    this(network, channels, hints, 1, workers);
  }

  /** The same, where a taught network sees the image at a multiple of its lesson's scale. */
  ScaleSearch(
      Network network, List<Raster> channels, Settings hints, double zoom, Workers workers) {
    this.network = network;
    this.workers = workers;
    if (network.isTaught()) {
      double scale = NetworkInput.scale(hints.diameter().orElse(network.diameter));
      levels = Collections.singletonList(Level.of(channels, zoom * scale, workers));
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
      List<Box> parts = isSearchedWhole(level, all) ? Collections.singletonList(level.image) : open;
      List<Candidate> found = new ArrayList<>();
      List<Box> doubtful = new ArrayList<>();
      List<Box> cut = new ArrayList<>();
      for (Findings seen : search(level, level.cores(parts))) {
        found.addAll(seen.candidates);
        doubtful.addAll(seen.doubtful);
        cut.addAll(seen.cut);
      }
      search(level, cut).forEach(seen -> found.addAll(seen.candidates));
      open = unexplained(doubtful, found);
      all.addAll(found);
    }
    return ScaleChoice.of(all);
  }

  /** At each scale, any object at a pixel, however low its score. */
  List<Candidate> candidatesAt(int x, int y) {
    return workers
        .map(
            levels,
            level -> {
              Box core = new Box(x, y, 1, 1).grow((int) (2 * NetworkInput.DIAMETER / level.scale));
              return Tile.of(network, level, core, polarity, workers).candidateAt(x + 0.5, y + 0.5);
            })
        .stream()
        .flatMap(found -> found.map(Stream::of).orElseGet(Stream::empty))
        .map(this::hinted)
        .collect(Collectors.toList());
  }

  /** Runs the network on some tiles, as many at a time as the memory allows. */
  private List<Findings> search(Level level, List<Box> cores) {
    int count = (int) Math.min(cores.size(), 1 + Runtime.getRuntime().maxMemory() / BYTES_PER_TILE);
    List<Findings> all = new ArrayList<>();
    for (int first = 0; first < cores.size(); first += count) {
      List<Box> some = cores.subList(first, Math.min(cores.size(), first + count));
      all.addAll(workers.map(some, core -> new Findings(level, core)));
    }
    return all;
  }

  /**
   * That also holds for the levels at which objects of the user's diameter are not yet large, and
   * for the full resolution if the coarser levels have found nothing.
   */
  private boolean isSearchedWhole(Level level, List<Candidate> coarser) {
    return level == levels.get(0)
        || (level.scale <= 1 && coarser.isEmpty())
        || level.scale
            <= Math.max(WHOLE, NetworkInput.DIAMETER / diameter.orElse(Double.MAX_VALUE));
  }

  /** The parts whose centres lie in no sure object. */
  private static List<Box> unexplained(List<Box> parts, List<Candidate> found) {
    List<Candidate> clear = new ArrayList<>(found);
    clear.removeIf(own -> own.score() <= SURE);
    SpatialIndex<Candidate> sure = new SpatialIndex<>(clear, Candidate::envelope);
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

  /** The candidates of one tile, and the parts of it that need another look. */
  private final class Findings {
    final List<Candidate> candidates = new ArrayList<>();

    /** The parts that a finer level may explain better. */
    final List<Box> doubtful;

    /** The cores of tiles that would hold the long objects which this one cuts. */
    final List<Box> cut = new ArrayList<>();

    Findings(Level level, Box core) {
      Tile tile = Tile.of(network, level, core, polarity, workers);
      doubtful = tile.tooSmall();
      for (Candidate seen : tile.candidates()) {
        Candidate candidate = hinted(seen);
        Box bounds = candidate.bounds();
        if (candidate.score() > POSSIBLE && candidate.apparentSize < MAX_ENLARGED) {
          doubtful.add(bounds);
        }
        if (candidate.score() > MIN_SCORE && !tile.holds(candidate)) {
          cut.add(level.around(bounds));
          candidate = candidate.withScore(CUT * candidate.score());
        }
        if (candidate.score() > MIN_SCORE) {
          candidates.add(candidate);
        }
      }
    }
  }
}
