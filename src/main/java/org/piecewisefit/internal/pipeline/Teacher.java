package org.piecewisefit.internal.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.internal.detect.network.NetworkInput;
import org.piecewisefit.internal.detect.network.ObjectSizes;
import org.piecewisefit.internal.detect.network.Trainer;
import org.piecewisefit.internal.detect.network.TrainingImage;
import org.piecewisefit.internal.detect.network.UNet;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Teaching;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * Teaches a network the objects of a lesson. Most steps leave out a strip of each image. The
 * network is then scored on those strips, and takes its last steps on everything.
 */
public final class Teacher {
  /** A lesson takes some steps at the least, and more for each object, up to a limit. */
  private static final int MIN_STEPS = 30;

  private static final int STEPS_PER_OBJECT = 5;
  private static final int MAX_STEPS = 320;

  /**
   * The shares of the steps after which unmarked objects are sought. Without the first look, a few
   * outlines among many objects would teach the network to see none. The scores follow the last.
   */
  private static final double[] LOOKS = {0, 0.15, 0.4, 0.7};

  private static final double MAX_RATE = 0.003;
  private static final long SEED = 1;

  /** One object in so many is held back. */
  private static final int HELD_BACK = 5;

  /** The share of the crops that are only noise. Local contrast makes that as loud as objects. */
  private static final double EMPTY_SHARE = 0.06;

  /** The side of that noise, in resampled pixels. */
  private static final int EMPTY_SIDE = 128;

  /** With fewer objects held back, the spline fit is judged on the whole lesson. */
  private static final int MIN_JUDGED = 15;

  /**
   * The spline fit is used unless it lowers the median IoU with the user's objects by more than
   * this.
   */
  private static final double MAX_LOSS = 0.005;

  /** The same for the F1 score. It allows for an object or two that match by chance. */
  private static final double MAX_F1_LOSS = 0.1;

  /**
   * A lesson with fewer objects, or whose images differ by a larger factor in diameter, gets a
   * warning.
   */
  private static final int FEW_OBJECTS = 10;

  private static final double MAX_DIAMETER_RATIO = 2;

  private final Settings settings;
  private final Workers workers;
  private final List<LessonImage> images;
  private final int channels;
  private final int objects;
  private final double diameter;

  /** For each image, the part that is held back; it may be empty. */
  private final List<Box> strips = new ArrayList<>();

  /**
   * Prepares, and throws an {@code IllegalArgumentException} if nothing can be learnt from the
   * lesson.
   */
  public Teacher(List<LessonImage> lesson, Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
    new FitPlan(settings, workers).requireTeachable();
    images = new ArrayList<>(workers.map(lesson, image -> image.prepared(settings, workers)));
    int[] areas = images.stream().flatMapToInt(LessonImage::areas).toArray();
    objects = areas.length;
    if (objects == 0) {
      throw new IllegalArgumentException(
          "the lesson has no objects: outline some, within the selection if there is one");
    }
    if (images.stream().anyMatch(image -> image.areas().count() > 0 && image.isConstant())) {
      throw new IllegalArgumentException(
          "an image of the lesson has one value everywhere: choose the channel that shows the objects");
    }
    channels = images.get(0).channels.size();
    diameter = ObjectSizes.typicalDiameter(areas);
    int seen = 0;
    for (LessonImage image : images) {
      int count = (int) image.areas().count();
      strips.add(image.strip((seen + count) / HELD_BACK - seen / HELD_BACK));
      seen += count;
    }
  }

  /** Trains the settings' detector further, or else the built-in network. */
  public Teaching teach() {
    return teach(Math.min(MAX_STEPS, MIN_STEPS + STEPS_PER_OBJECT * objects));
  }

  /** The same, in some number of steps. */
  Teaching teach(int steps) {

    UNet weights = Network.of(settings).weightsFor(channels);
    Trainer trainer = new Trainer(weights, steps, MAX_RATE, new Random(SEED));
    Network untested = new Network(weights, channels, diameter, 0, EnumSet.allOf(Border.class));
    for (double share : LOOKS) {
      train(trainer, strips, share);
      images.replaceAll(image -> image.seenBy(untested, share > 0, workers));
    }
    Agreement before = detect(settings.toBuilder().split(true).build(), strips);
    Agreement after = detect(using(untested, Border.STEP), strips);
    List<Box> judged =
        after.objects() >= MIN_JUDGED
            ? strips
            : images.stream().map(image -> image.labels.box).collect(Collectors.toList());
    Agreement unrefined =
        judged.equals(strips) ? after : detect(using(untested, Border.STEP), judged);
    Set<Border> refined = EnumSet.noneOf(Border.class);
    for (Border border : EnumSet.of(Border.STEP, Border.LINE)) {
      List<Flag> flags = new ArrayList<>();
      Agreement fitted = refine(using(untested, border), judged, flags);
      // In a halo or a relief the fit may do no harm only because it hardly moves. Its flags show
      // that.
      if (2 * Collections.frequency(flags, Flag.NONE) > flags.size()
          && fitted.medianIou() >= unrefined.medianIou() - MAX_LOSS
          && fitted.f1() >= unrefined.f1() - MAX_F1_LOSS) {
        refined.add(border);
      }
    }
    train(trainer, Collections.nCopies(images.size(), new Box(0, 0, 0, 0)), 1);
    // With no match at all, the outlines may be anywhere within an object.
    double error = Double.isNaN(unrefined.distance()) ? diameter / 2 : unrefined.distance();
    Network taught =
        new Network(weights, channels, diameter, error * NetworkInput.scale(diameter), refined);
    return new TaughtNetwork(taught, objects, before, after, warnings());
  }

  /** Trains up to a share of all steps, without some boxes of the images. */
  private void train(Trainer trainer, List<Box> hidden, double share) {
    double scale = NetworkInput.scale(diameter);
    List<TrainingImage> prepared =
        workers.map(
            Workers.indices(images.size()),
            k -> images.get(k).forTraining(scale, hidden.get(k), workers));
    // An image counts by the side of its checked area, so that a small one is neither lost nor
    // overlearnt.
    double[] limits =
        prepared.stream().mapToDouble(image -> Math.sqrt(image.knownArea())).toArray();
    Arrays.parallelPrefix(limits, Double::sum);
    if (limits[limits.length - 1] == 0) {
      throw new IllegalArgumentException("the checked part of the lesson is too small");
    }
    TrainingImage empty = noise(scale);
    Random random = new Random(SEED + Double.hashCode(share));
    Supplier<TrainingImage> choice =
        () -> {
          double place = random.nextDouble() * limits[limits.length - 1];
          int index = (int) Arrays.stream(limits).filter(limit -> limit <= place).count();
          return random.nextDouble() < EMPTY_SHARE ? empty : prepared.get(index);
        };
    while (trainer.progress() < share) {
      trainer.step(Trainer.batches(choice), workers);
      workers.progress(trainer.progress());
    }
  }

  private TrainingImage noise(double scale) {
    int side = (int) (EMPTY_SIDE / Math.max(scale, 0.5));
    Raster zeros = new Raster(new Box(0, 0, side, side));
    Random random = new Random(SEED);
    List<Raster> noise =
        Stream.generate(() -> zeros.map(zero -> random.nextGaussian()))
            .limit(channels)
            .collect(Collectors.toList());
    return new TrainingImage(
        new NetworkInput(noise, Math.max(scale, 0.5), Polarity.AUTO, workers),
        new Labels(zeros.box),
        true,
        Labels.NONE,
        workers);
  }

  /** The settings with which a network is tried. */
  private Settings using(Network network, Border border) {
    return Settings.builder()
        .threads(settings.threads())
        .detector(network.encode())
        .border(border)
        .build();
  }

  /** Scores the objects that a detector finds. */
  private Agreement detect(Settings chosen, List<Box> scored) {
    FitPlan plan = new FitPlan(chosen, workers);
    return score(scored, image -> plan.detect(image.channels).labels());
  }

  /** Scores them after the spline fit, and notes their flags. */
  private Agreement refine(Settings chosen, List<Box> scored, List<Flag> flags) {
    // The fit has workers of its own, since its progress is not the lesson's.
    try (Workers quiet = new Workers(settings.threads(), workers.part(share -> {}))) {
      return score(
          scored,
          image -> {
            Fit fit =
                new Pipeline(chosen, quiet)
                    .fit(image.channels, Optional.empty(), StartSource.DETECTOR)
                    .get(0);
            fit.regions().forEach(region -> flags.add(region.flag()));
            return Inputs.labels(fit.labels(), fit.labels());
          });
    }
  }

  /**
   * Compares the objects in a box of each image. They are sought with a margin, so that they are
   * whole.
   */
  private Agreement score(List<Box> scored, Function<LessonImage, LabelRuns> finder) {
    Agreement agreement = new Agreement();
    for (int k = 0; k < images.size(); k++) {
      LessonImage part = images.get(k).on(scored.get(k).grow((int) (2 * diameter)));
      if (scored.get(k).size() > 0 && part.channels.get(0).count > 0) {
        agreement.add(
            new LabelRuns(part.withLookAlikes(Labels.NONE)), finder.apply(part), scored.get(k));
      }
    }
    return agreement;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (objects < FEW_OBJECTS) {
      warnings.add("The lesson has few objects. A dozen make a fair detector, and 100 a good one.");
    }
    DoubleSummaryStatistics diameters =
        images.stream()
            .mapToDouble(image -> ObjectSizes.typicalDiameter(image.areas().toArray()))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (diameters.getMax() > MAX_DIAMETER_RATIO * diameters.getMin()) {
      warnings.add(
          "The objects are much larger in some of the lesson's images than in others. If the magnifications differ, teach a detector for each.");
    }

    return warnings;
  }
}
