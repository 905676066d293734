package org.piecewisefit.internal.fit.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.scene.FittedScene;
import org.piecewisefit.internal.core.scene.InitialRegions;
import org.piecewisefit.internal.core.scene.Nearness;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.result.Flag;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;

/** The refinement of whole images from known starts, under photon noise. */
class RefinerTest {
  private static final DoubleBinaryOperator DISC = disc(40.3, 38.6, 24);
  private static final Drawing CLEAN = camera(80, 80, 1.2, Models.step(DISC, 10, 110));

  @ParameterizedTest
  @ValueSource(doubles = {384, 24})
  void findsBorderBackgroundAndBlurInOneSectionOrInSeveral(double patch) {
    FittedScene fitted = refine(CLEAN.photons(1), Settings.builder().patch(patch), Set.of());
    SceneRegion region = fitted.scene.regions.get(0);
    assertThat(region.outline.rings).hasSize(1);
    assertThat(meanSquare(region, v -> DISC.applyAsDouble(v.x, v.y))).isLessThan(0.1 * 0.1);
    assertThat(fitted.report.blur()).isCloseTo(1.2, within(0.06));
    assertThat(100 * fitted.scene.background.value(5, 5)).isCloseTo(10, within(0.5));
  }

  @Test
  void standardErrorsMatchTheActualErrors() {
    double ratio =
        IntStream.range(0, 40)
            .mapToObj(seed -> refine(CLEAN.photons(seed), Settings.builder(), Set.of()))
            .mapToDouble(
                f ->
                    meanSquare(f.scene.regions.get(0), v -> DISC.applyAsDouble(v.x, v.y) / v.error))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(ratio)).isBetween(0.7, 1.25);
  }

  @Test
  void aFrozenRegionKeepsItsPixels() {
    Scene scene = refine(CLEAN.photons(1), Settings.builder(), Set.of(1)).scene;
    assertThat(scene.labels(start().box).values).isEqualTo(start().values);
  }

  private static double meanSquare(SceneRegion region, ToDoubleFunction<Vertex> value) {
    return region.outline.rings.get(0).stream()
        .mapToDouble(vertex -> Math.pow(value.applyAsDouble(vertex), 2))
        .average()
        .orElseThrow();
  }

  private static Labels start() {
    Labels labels = new Labels(new Box(0, 0, 80, 80));
    labels.box.forEach((x, y, i) -> labels.values[i] = Math.hypot(x - 40, y - 38) < 23 ? 1 : 0);
    return labels;
  }

  private static FittedScene refine(Drawing image, Settings.Builder settings, Set<Integer> frozen) {
    Raster data = new Raster(start().box, image.pixels).map(value -> value / 100);
    return new Refiner(
            List.of(new Samples(data, data, 0, 100, 1)),
            InitialRegions.given(
                    new LabelRuns(start()),
                    label -> new EdgeEstimate(1, 1),
                    label -> Nearness.ROUGH)
                .keeping(frozen::contains, Flag.DRAWN, Double.NaN),
            settings.build(),
            Models.oneThread())
        .run(1)
        .get(0);
  }
}
