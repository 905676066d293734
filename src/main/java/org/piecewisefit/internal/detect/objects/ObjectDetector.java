package org.piecewisefit.internal.detect.objects;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.PrincipalComponents;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detection;
import org.piecewisefit.internal.detect.ObjectPicker;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * Detects the objects of an image, to whole pixels.
 *
 * <p>Each {@link Candidate} gets a first score from its own features, and a second that adds its
 * {@link Context}. The best candidates that do not overlap are the objects. That one comparison
 * decides what is split, what is a hole, and whether objects are bright or dark.
 */
public final class ObjectDetector implements ObjectPicker {

  /** A diameter near the hint multiplies the odds of a score by this. */
  private static final double HINT_ODDS = 3;

  /** Near is within this factor. */
  private static final double HINT_TOLERANCE = 1.4;

  /** Beyond it, the odds fall as a Gaussian with this deviation of the logarithm. */
  private static final double HINT_DEVIATION = 0.35;

  /** The share of an object that is added by hand which may lie in others. */
  private static final double MOST_TAKEN = 0.2;

  /**
   * What fills an image and holds more sure objects than this is a ground, such as a dish, and no
   * close-up. The nucleoli of a nucleus are seldom sure.
   */
  private static final int MAX_IN_CLOSE_UP = 3;

  private static final Scorer SCORER = Scorer.load();

  @Override
  public Optional<Labels> objectAt(
      List<Samples> channels, int x, int y, Labels taken, Settings settings, Workers workers) {
    Samples samples = PrincipalComponents.of(channels, workers).get(0);
    Pyramid pyramid = new Pyramid(samples, samples.scaled(settings.noise()), workers);
    Box box = samples.bridged.box;
    return CandidateSearch.find(pyramid, settings, SCORER, workers).stream()
        .filter(c -> c.contains(x - box.x0, y - box.y0) && takenShare(c, taken) < MOST_TAKEN)
        .map(c -> hinted(SCORER.firstScore(c), settings))
        .max(Comparator.comparingDouble(scored -> scored.score))
        .map(best -> ObjectLabels.of(best.candidate, pyramid, box, workers));
  }

  private static double takenShare(Candidate candidate, Labels taken) {
    int side = 1 << candidate.level;
    double[] area = {0};
    candidate.forEachPixel(
        (x, y, i) ->
            area[0] +=
                taken.at(taken.box.x0 + x * side + side / 2, taken.box.y0 + y * side + side / 2) > 0
                    ? side * side
                    : 0);
    return area[0] / candidate.area;
  }

  @Override
  public List<Detection> detect(List<Samples> channels, Settings settings, Workers workers) {
    return detect(channels, settings, unused -> {}, workers);
  }

  @Override
  public List<Detection> detect(
      List<Samples> channels,
      Settings settings,
      Consumer<Supplier<Detection>> coarse,
      Workers workers) {
    List<Detection> found = new ArrayList<>();
    for (Samples component : PrincipalComponents.of(channels, workers)) {
      found.add(detect(component, settings, found.isEmpty() ? coarse : unused -> {}, workers));
    }
    return found;
  }

  private static Detection detect(
      Samples samples, Settings settings, Consumer<Supplier<Detection>> coarse, Workers workers) {
    Pyramid pyramid = new Pyramid(samples, samples.scaled(settings.noise()), workers);
    double minJump = samples.scaled(settings.minJump()).orElse(0);
    Consumer<Context> offer =
        binned -> coarse.accept(() -> coarse(binned, minJump, samples, settings, workers));
    List<Scored> chosen =
        choose(candidates(pyramid, settings, offer, workers), minJump, settings, workers);
    double sure = chosen.stream().mapToDouble(Population::certainty).sum();
    if (sure <= MAX_IN_CLOSE_UP && CloseUp.is(samples.bridged)) {
      List<Scored> close =
          choose(
              candidates(pyramid.closeUp(), settings, unused -> {}, workers),
              minJump,
              settings,
              workers);
      chosen = close.isEmpty() ? chosen : close;
    }

    List<Candidate> objects = chosen.stream().map(s -> s.candidate).collect(Collectors.toList());
    LabelRuns labels = ObjectLabels.of(objects, pyramid, samples, settings.split(), workers);
    return detection(objects, labels, samples, settings);
  }

  /** The sure objects of the binned levels. */
  private static Detection coarse(
      Context binned, double minJump, Samples samples, Settings settings, Workers workers) {
    List<Candidate> sure = binned.surest();
    sure.removeIf(candidate -> candidate.jump < minJump);
    return detection(sure, ObjectLabels.blocks(sure, samples, workers), samples, settings);
  }

  private static Detection detection(
      List<Candidate> objects, LabelRuns labels, Samples samples, Settings settings) {
    double weakest = objects.stream().mapToDouble(c -> c.jump).min().orElse(0);
    return Detection.objects(
        samples,
        labels,
        label -> objects.get(label - 1).sign > 0 ? 1 : 2,
        polarity(objects, settings.polarity()),
        settings.minJump().orElse(weakest * samples.scale));
  }

  private static List<Scored> choose(
      List<Candidate> candidates, double minJump, Settings settings, Workers workers) {
    candidates.removeIf(candidate -> candidate.jump < minJump);
    UnaryOperator<Scored> hint = scored -> hinted(scored, settings);
    List<Scored> chosen = SCORER.choose(candidates, hint, settings.minJump().isPresent(), workers);
    // The user may mean what the context takes for a ground, such as a dish.
    return chosen.isEmpty() && settings.diameter().isPresent()
        ? SCORER.chooseWithoutContext(candidates, hint)
        : chosen;
  }

  /**
   * Searches the binned levels first. If they have many sure objects, all of one polarity, the
   * other is not sought at full resolution, which has three quarters of the pixels.
   *
   * @param clear receives the context of the binned levels in that case
   */
  private static List<Candidate> candidates(
      Pyramid pyramid, Settings settings, Consumer<Context> clear, Workers workers) {
    List<Integer> levels = Workers.indices(pyramid.levels.size());
    Polarity polarity = settings.polarity();
    List<Candidate> binned =
        CandidateSearch.find(
            pyramid, levels.subList(1, levels.size()), polarity, settings, SCORER, workers);
    if (!settings.diameter().isPresent()) {
      Context context =
          new Context(binned.stream().map(SCORER::firstScore).collect(Collectors.toList()), false);
      if (context.polarity() != Polarity.AUTO) {
        polarity = polarity == Polarity.BOTH ? polarity : context.polarity();
        clear.accept(context);
      }
    }
    List<Candidate> all =
        CandidateSearch.find(pyramid, levels.subList(0, 1), polarity, settings, SCORER, workers);
    all.addAll(binned);
    return all;
  }

  /** With a hint of the diameter, a candidate of that size needs less evidence, and others more. */
  private static Scored hinted(Scored scored, Settings settings) {
    if (!settings.diameter().isPresent()) {
      return scored;
    }
    double ratio =
        2 * Math.sqrt(scored.candidate.area / Math.PI) / settings.diameter().getAsDouble();
    double excess = Math.max(0, Math.abs(Math.log(ratio)) - Math.log(HINT_TOLERANCE));
    double factor = HINT_ODDS * Math.exp(-Math.pow(excess / HINT_DEVIATION, 2) / 2);
    return new Scored(
        scored.candidate, factor * scored.score / (1 + (factor - 1) * scored.score + 1e-9));
  }

  private static Polarity polarity(List<Candidate> objects, Polarity wanted) {
    if (wanted != Polarity.AUTO) {
      return wanted;
    } else if (objects.stream().allMatch(object -> object.sign > 0)) {
      return Polarity.BRIGHT;
    }
    return objects.stream().allMatch(object -> object.sign < 0) ? Polarity.DARK : Polarity.BOTH;
  }
}
