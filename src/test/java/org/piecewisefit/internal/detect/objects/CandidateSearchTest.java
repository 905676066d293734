package org.piecewisefit.internal.detect.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.union;

import java.util.Collections;
import java.util.Comparator;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.type.logic.BoolType;
import net.imglib2.util.ConstantUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.fit.start.EdgeProfiles;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;

/**
 * That true objects are among the candidates, whatever the scores, and what is measured on them.
 */
class CandidateSearchTest {
  private static final Screening ALL =
      new Screening() {
        @Override
        public boolean isPlausible(Candidate candidate) {
          return true;
        }

        @Override
        public boolean isClump(Candidate candidate) {
          return true;
        }
      };

  @ParameterizedTest
  @CsvSource({"3,100", "10,-100", "40,100"})
  void aDiscOfAnySizeAndPolarityIsACandidateWithItsJump(double radius, double jump) {
    DoubleBinaryOperator disc = disc(60.3, 58.6, radius);
    Samples samples = samples(camera(120, 120, 1, Models.step(disc, 0, jump)).noisy(2, 1));
    Candidate best = best(samples, disc);
    assertThat(overlap(best, disc)).isGreaterThan(0.8);
    assertThat(best.sign * best.jump * samples.scale)
        .isCloseTo(jump, withinPercentage(radius < 5 ? 30 : 5));
    assertThat(best.feature(Feature.ALIGNMENT)).isBetween(0.9f, 1.2f);
  }

  @Test
  void eachOfTwoTouchingDiscsIsACandidateWithACut() {
    DoubleBinaryOperator left = disc(45, 60, 14);
    Candidate best =
        best(
            samples(
                camera(120, 120, 1, Models.step(union(left, disc(70, 60, 14)), 0, 100))
                    .noisy(2, 1)),
            left);
    assertThat(overlap(best, left)).isGreaterThan(0.9);
    assertThat(best.feature(Feature.CUT_SHARE)).isPositive();
  }

  @Test
  void anObjectOnTheBorderBetweenTwoTilesIsWhole() {
    DoubleBinaryOperator disc = disc(300, 20, 6);
    assertThat(
            overlap(
                best(samples(camera(600, 40, 1, Models.step(disc, 0, 100)).noisy(2, 1)), disc),
                disc))
        .isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 2, 4})
  void theProfileAcrossAnOutlineGivesItsBlur(double blur) {
    DoubleBinaryOperator disc = disc(60.3, 58.6, 30);
    Samples samples = samples(camera(120, 120, blur, Models.step(disc, 0, 100)).noisy(3, 1));
    Labels labels = new Labels(samples.data.box);
    labels.box.forEach(
        (x, y, i) -> labels.values[i] = disc.applyAsDouble(x + 0.5, y + 0.5) > 0 ? 1 : 0);
    assertThat(EdgeProfiles.measure(new LabelRuns(labels), samples, Models.oneThread()).get(0).blur)
        .isCloseTo(blur, within(0.2 + 0.1 * blur));
  }

  private static Candidate best(Samples samples, DoubleBinaryOperator shape) {
    return Collections.max(
        CandidateSearch.find(samples, Settings.defaults(), ALL, Models.oneThread()),
        Comparator.comparingDouble(candidate -> overlap(candidate, shape)));
  }

  /** The intersection over union, at the candidate's own level. */
  private static double overlap(Candidate candidate, DoubleBinaryOperator shape) {
    int side = 1 << candidate.level;
    int[] counts = new int[3];
    Box.Visitor inShape =
        (x, y, i) ->
            counts[0] += shape.applyAsDouble((x + 0.5) * side, (y + 0.5) * side) > 0 ? 1 : 0;
    candidate.forEachPixel(inShape);
    int shared = counts[0];
    new Box(0, 0, 600 / side, 120 / side).forEach(inShape);
    return shared / (candidate.area / (side * side) + counts[0] - 2 * shared);
  }

  private static Samples samples(Drawing image) {
    return Samples.read(image.img(), ConstantUtils.constantRandomAccessible(new BoolType(true), 2));
  }
}
