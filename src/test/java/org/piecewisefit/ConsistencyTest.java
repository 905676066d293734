package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.process.ImageProcessor;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.volume.Cuboid;
import org.piecewisefit.internal.core.volume.SeparableFilter;
import org.piecewisefit.internal.core.volume.Volume;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.VolumeFit;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Matches;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Shapes;

/** Answers that must agree with each other, and values that must be possible. */
class ConsistencyTest {
  private static final Settings.Builder SPLIT = Settings.builder();

  @ParameterizedTest
  @ValueSource(ints = {136, 144, 160})
  void aCellThatFillsItsSelectionHasTheAreaThatItHasInTheWholeImage(int side) {
    Drawing cell = read("test-images/cell.png");
    Fit fit =
        new PiecewiseFit(Settings.defaults())
            .fit(
                Views.interval(
                    cell.img(),
                    Intervals.createMinSize(428 - side / 2, 375 - side / 2, side, side)));
    assertThat(fit.regions()).hasSize(1);
    assertThat(areas(fit)[0]).isCloseTo(12_830, withinPercentage(4));
  }

  @Test
  void aNucleusThatFillsItsImageIsFoundAndNotItsFaintNucleoli() {
    DoubleBinaryOperator nucleoli =
        Shapes.union(
            IntStream.range(0, 8)
                .mapToObj(
                    k ->
                        Shapes.disc(
                            48 + (12 + 2 * k) * Math.cos(2.4 * k),
                            48 + (12 + 2 * k) * Math.sin(2.4 * k),
                            3))
                .toArray(DoubleBinaryOperator[]::new));
    DoubleBinaryOperator scene =
        (x, y) ->
            nucleoli.applyAsDouble(x, y) > 0 ? 115 : Math.hypot(x - 48, y - 48) < 40 ? 90 : 40;

    assertThat(areas(Fits.of(Drawing.camera(96, 96, 2, scene).noisy(4, 1))))
        .containsExactly(new double[] {Math.PI * 1600}, within(100.0));
  }

  @ParameterizedTest
  @CsvSource({"800, 100", "40, 1300", "3000, 60"})
  void oneEdgeIsFoundInANarrowImage(int width, int height) {
    DoubleBinaryOperator edge =
        width > height
            ? Shapes.wave(height / 2.0, 5, 190)
            : (x, y) -> Shapes.wave(width / 2.0, 5, 190).applyAsDouble(y, x);
    Fit fit = Fits.of(Drawing.camera(width, height, 1, Models.step(edge, 40, 190)).noisy(6, 1));
    assertThat(fit.curves()).hasSize(1);
    assertThat(Shapes.rms(fit.curves(), edge)).isLessThan(0.05);
  }

  @Test
  void theBackgroundBetweenPackedNucleiStaysWithinTheData() {
    Drawing image = read("src/test/resources/real/packed.png");
    DoubleSummaryStatistics data =
        Fits.values(image.img()).stream().mapToDouble(value -> value).summaryStatistics();
    assertThat(Collections.min(Fits.values(Fits.of(image, SPLIT).reconstruction(1))))
        .isGreaterThan(data.getMin() - 0.1 * (data.getMax() - data.getMin()));
  }

  @Test
  void refiningAResultLeavesItWhereItIs() {
    Drawing image = read("src/test/resources/real/packed.png");
    Fit first = Fits.of(image, SPLIT);
    double[] again =
        areas(new PiecewiseFit(Settings.defaults()).refine(image.img(), first.labels()));

    double[] changes =
        IntStream.range(0, again.length)
            .mapToDouble(k -> Math.abs(again[k] / areas(first)[k] - 1))
            .toArray();
    assertThat(Quantiles.of(changes, 0.5)).isLessThan(0.007);
    assertThat(Quantiles.of(changes, 0.95)).isLessThan(0.03);
  }

  @Test
  void aTransposedImageHasTheSameObjects() {
    Drawing image = read("src/test/resources/real/uneven.png");
    Fit transposed = Fits.of(image.map((x, y, value) -> image.at(y, x)), SPLIT);
    assertThat(
            Matches.f1(
                Images.floats(Fits.of(image, SPLIT).labels()),
                Images.floats(Views.permute(transposed.labels(), 0, 1)),
                0.75))
        .isGreaterThan(0.97);
  }

  @Test
  void regionsKeepsSmallObjectsHoweverLargeTheirBackground() {
    Drawing tile = Drawing.camera(50, 50, 1, Models.step(Shapes.disc(25, 25, 7), 40, 190));
    Fit fit =
        Fits.of(
            Drawing.points(800, 800, (x, y) -> tile.at((int) x % 50, (int) y % 50)).noisy(6, 1),
            Settings.builder().model(Model.REGIONS));
    assertThat(fit.regions()).hasSize(16 * 16 + 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-3.4e38, -9999, 1e20})
  void aStrayValueIsLeftOutWithAWarning(double stray) {
    Drawing disc =
        Drawing.camera(64, 48, 1, Models.step(Shapes.disc(30, 24, 12), 40, 190)).noisy(6, 1);
    Fit fit = Fits.of(disc.map((x, y, value) -> x == 5 && y == 7 ? stray : value));
    assertThat(areas(fit)).containsExactly(new double[] {Math.PI * 144}, within(5.0));
    assertThat(fit.report().warnings())
        .anyMatch(warning -> warning.contains("far beyond all others"));
  }

  @Test
  void theCurvatureOfALargeDiscIsSteadyAndWithinItsError() {
    Curve curve =
        Fits.of(
                Drawing.camera(200, 200, 1, Models.step(Shapes.disc(100, 100, 70), 40, 190))
                    .noisy(8, 1),
                Settings.builder().smoothing(1))
            .curves()
            .get(0);
    assertThat(
            IntStream.range(0, curve.size())
                .filter(k -> Math.abs(70 * curve.curvature(k) - 1) > 0.1)
                .count())
        .isLessThan(curve.size() / 10);
    assertThat(
            IntStream.range(0, curve.size())
                .filter(k -> Math.abs(curve.curvature(k) - 1 / 70.0) > 3 * curve.curvatureError(k))
                .count())
        .isLessThan(curve.size() / 10);
  }

  @ParameterizedTest
  @CsvSource({"1.5, 0.3, 0", "2.6, 0, 0", "0, 1, 0.5"})
  void aBallKeepsItsVolumeWithADarkCoreOrInHaze(double coreRadius, double coreLevel, double haze) {
    Volume fine = new Volume(Cuboid.of(112, 112, 112));
    fine.box.forEach(
        (x, y, z, i) -> {
          double radius =
              0.15
                  * Math.sqrt(
                      Math.pow(x - 55.5, 2) + Math.pow(y - 55.5, 2) + Math.pow(z - 55.5, 2));
          fine.values[i] = radius < coreRadius ? (float) coreLevel : radius < 4.5 ? 1 : 0;
        });
    Volume core = SeparableFilter.smooth(fine, axis -> axis == 2 ? 4.7 : 2).bin(2, 2, 4);
    Random random = new Random(1);
    Volume seen =
        core.map(light -> (1 - haze) * light)
            .add(SeparableFilter.smooth(core, axis -> 5), (float) haze)
            .map(light -> 20 + 300 * light + Math.sqrt(20 + 300 * light) * random.nextGaussian());
    VolumeFit fit =
        new PiecewiseFit(Settings.defaults())
            .fitVolume(ArrayImgs.floats(seen.values, 56, 56, 28), new double[] {0.3, 0.3, 0.6});
    assertThat(fit.bodies()).hasSize(1);
    assertThat(fit.bodies().get(0).volume())
        .isCloseTo(4 * Math.PI / 3 * Math.pow(4.5, 3), withinPercentage(3));
  }

  private static double[] areas(Fit fit) {
    return fit.regions().stream().mapToDouble(region -> region.geometry(1, 1).area()).toArray();
  }

  private static Drawing read(String file) {
    ImageProcessor pixels = IJ.openImage(file).getProcessor().convertToFloat();
    return new Drawing(pixels.getWidth(), pixels.getHeight(), (float[]) pixels.getPixels());
  }
}
