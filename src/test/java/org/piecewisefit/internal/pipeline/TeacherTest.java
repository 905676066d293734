package org.piecewisefit.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.piecewisefit.Lesson;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.workflow.run.LessonRun;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Teaching;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Matches;
import org.piecewisefit.testing.Relief;
import org.piecewisefit.testing.Shapes;

/** Short lessons. The command line's tests have a whole one. */
class TeacherTest {
  @Test
  void theDetectorDoesNotDependOnTheNumberOfThreads() {
    Relief relief = Relief.of(2, 1);
    assertThat(teach(List.of(relief.image()), relief.labels(), 1, 4).detector())
        .isEqualTo(teach(List.of(relief.image()), relief.labels(), 3, 4).detector());
  }

  @Test
  void onStepsTheFitPlacesATaughtOutlineAsItDoesTheDefaultDetectors() {
    Drawing labels = Relief.of(5, 1).labels();
    DoubleBinaryOperator discs =
        Shapes.union(Shapes.disc(30.3, 31.6, 10), Shapes.flower(70.2, 60.9, 11, 3, 0.08));
    Teaching taught =
        teach(
            List.of(
                Drawing.camera(
                        160,
                        160,
                        1,
                        (x, y) ->
                            labels.at(
                                        Math.min(159, Math.max(0, (int) x)),
                                        Math.min(159, Math.max(0, (int) y)))
                                    > 0
                                ? 200
                                : 100)
                    .noisy(6, 1)),
            labels,
            2,
            20);
    assertThat(taught.isRefined(Border.STEP)).isTrue();
    assertThat(taught.heldBack()).isEqualTo(5);
    Drawing next = Drawing.camera(100, 90, 1, Shapes.onRamp(discs, 100)).noisy(6, 2);
    Fit fit = Fits.of(next, Settings.builder().detector(taught.detector()));
    assertThat(fit.regions()).hasSize(2).allMatch(region -> region.flag() == Flag.NONE);
    assertThat(Shapes.rms(fit.curves(), discs))
        .isLessThan(1.15 * Shapes.rms(Fits.of(next).curves(), discs));
    assertThat(
            Fits.of(
                    next.map((x, y, value) -> 100).noisy(6, 3),
                    Settings.builder().detector(taught.detector()))
                .regions())
        .isEmpty();
  }

  @Test
  void channelsTellApartObjectsThatTheirMeanDoesNot() {
    Drawing all = Relief.of(5, 1).labels();
    Drawing wanted = all.map((x, y, label) -> label % 2 == 1 ? label : 0);
    List<Drawing> channels =
        IntStream.range(0, 2)
            .mapToObj(
                c ->
                    all.map((x, y, label) -> label == 0 ? 20 : label % 2 == c ? 150 : 60)
                        .noisy(5, c))
            .toList();
    Teaching taught = teach(channels, wanted, 2, 60);
    PiecewiseFit engine = new PiecewiseFit(Settings.builder().detector(taught.detector()).build());
    Fit fit =
        engine.fitChannels(channels.stream().map(Drawing::img).toList(), Samples.EVERYTHING).get(0);
    assertThat(Matches.f1(Images.floats(fit.labels()), wanted.pixels, 0.5)).isGreaterThan(0.85);
    assertThatThrownBy(() -> engine.fit(all.img())).hasMessageContaining("taught on 2 channels");
  }

  private static Teaching teach(List<Drawing> channels, Drawing truth, int threads, int steps) {
    Labels labels = new Labels(new Box(0, 0, truth.width, truth.height));
    Arrays.setAll(labels.values, i -> (int) truth.pixels[i]);
    LessonImage image =
        new LessonImage(
            Inputs.channels(channels.stream().map(Drawing::img).toList(), Samples.EVERYTHING),
            new LabelRuns(labels),
            new LabelRuns(labels.map(any -> 1)));
    try (Workers workers = new Workers(threads, Monitor.NONE)) {
      return new Teacher(List.of(image), Settings.builder().threads(threads).build(), workers)
          .teach(steps);
    }
  }

  @Test
  void objectsThatWereLeftUnmarkedAreStillFoundAlsoWithAHintOfAnotherMagnification() {
    Relief relief = Relief.of(5, 1);
    Teaching taught =
        new PiecewiseFit(Settings.defaults())
            .teach(
                new Lesson()
                    .addPartlyLabelled(
                        List.of(relief.image().img()),
                        LessonRun.UNCORRECTED,
                        ArrayImgs.ints(
                            IntStream.range(0, 160 * 160)
                                .map(i -> (int) relief.labels().pixels[i])
                                .map(label -> label % 3 == 0 ? label : 0)
                                .toArray(),
                            160,
                            160)));
    Relief next = Relief.of(3, 2);
    Settings.Builder settings = Settings.builder().detector(taught.detector());
    assertThat(
            Matches.f1(
                Images.floats(Fits.of(next.image(), settings).labels()), next.labels().pixels, 0.7))
        .isGreaterThan(0.9);
    ImageProcessor pixels = next.image().imagePlus("").getProcessor();
    pixels.setInterpolationMethod(ImageProcessor.BICUBIC);
    Drawing enlarged = new Drawing(192, 192, (float[]) pixels.resize(192, 192).getPixels());
    assertThat(Fits.of(enlarged, settings.diameter(43)).regions()).hasSize(9);
  }
}
