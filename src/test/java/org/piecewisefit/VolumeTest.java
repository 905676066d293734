package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.ImagePlus;
import ij.plugin.GaussianBlur3D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.result.Body;
import org.piecewisefit.result.Mesh;
import org.piecewisefit.result.VolumeFit;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Stack;
import org.piecewisefit.testing.Stack.Ellipsoid;

/** Fits in 3D, against exact truth. */
class VolumeTest {
  private static final Stack SAMPLE = Stack.sample().noisy(1);
  private static final VolumeFit FIT = fit(SAMPLE, Settings.builder());

  @Test
  void separateObjectsHaveTheirVolumesAxesAndSurfaces() {
    assertThat(FIT.bodies()).hasSize(5);
    for (Ellipsoid truth : SAMPLE.objects().subList(0, 2)) {
      Body body = nearest(FIT, truth);
      assertThat(body.volume()).isCloseTo(truth.volume(), withinPercentage(2));
      assertThat(body.centroid()).containsExactly(truth.centre(), within(Stack.SPACING / 5));
      assertThat(Math.sqrt(Arrays.stream(body.axes()[0]).map(v -> v * v).sum()))
          .isCloseTo(2 * Math.max(truth.a(), truth.b()), within(0.1));
      double[] at = body.mesh().vertices();
      assertThat(
              IntStream.range(0, at.length / 3)
                  .mapToDouble(k -> Math.abs(truth.depth(at[3 * k], at[3 * k + 1], at[3 * k + 2])))
                  .average()
                  .orElseThrow())
          .isLessThan(0.04);
      assertThat(body.isCut()).isFalse();
    }
  }

  @Test
  void bothWidthsOfTheBlurAreFound() {
    assertThat(FIT.lateralBlur()).isCloseTo(Stack.LATERAL, withinPercentage(12));
    assertThat(FIT.axialBlur()).isCloseTo(Stack.AXIAL, withinPercentage(12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 5})
  void aBlurThatIsManySlicesWideIsFound(double halfHeight) {
    Stack ball = Stack.of(40, 40, 56, List.of(new Ellipsoid(5, 5, 14, 3, 3, halfHeight, 300)));
    ImagePlus image = ball.imagePlus();
    GaussianBlur3D.blur(image, 0, 0, 3.5);
    float[] voxels = image.getStack().getVoxels(0, 0, 0, 40, 40, 56, null);

    VolumeFit fit = fit(new Stack(40, 40, 56, ball.objects(), voxels).noisy(1), Settings.builder());

    assertThat(fit.axialBlur())
        .isCloseTo(Math.hypot(Stack.AXIAL, 3.5 * Stack.SPACING), withinPercentage(10));
    assertThat(fit.bodies().get(0).volume())
        .isCloseTo(ball.objects().get(0).volume(), withinPercentage(5));
  }

  @Test
  void touchingObjectsAreSeparateOnlyWithSplit() {
    for (Ellipsoid truth : SAMPLE.objects().subList(2, 4)) {
      assertThat(nearest(FIT, truth).volume()).isCloseTo(truth.volume(), withinPercentage(5));
    }
    Stack pair =
        Stack.of(
                64,
                40,
                22,
                List.of(
                    new Ellipsoid(5.4, 5, 5.5, 2.8, 2.8, 2.8, 150),
                    new Ellipsoid(10.4, 5, 5.5, 2.8, 2.8, 2.8, 150)))
            .noisy(1);
    assertThat(fit(pair, Settings.builder().split(false)).bodies()).hasSize(1);
    assertThat(fit(pair, Settings.builder()).bodies()).hasSize(2);
  }

  @Test
  void anObjectOnAFaceIsFlaggedAndHasTheVolumeWithinTheStack() {
    Ellipsoid truth = SAMPLE.objects().get(4);
    double cap = Math.PI * 1.8 * 1.8 * (2.8 - 1.8 / 3);
    assertThat(nearest(FIT, truth).isCut()).isTrue();
    assertThat(nearest(FIT, truth).volume()).isCloseTo(truth.volume() - cap, withinPercentage(4));
  }

  @Test
  void everyMeshIsClosedAndEnclosesItsVolume() {
    for (Body body : FIT.bodies()) {
      Mesh mesh = body.mesh();
      int[] corners = mesh.triangles();
      double[] at = mesh.vertices();
      Set<List<Integer>> edges = new HashSet<>();
      double volume = 0;
      for (int k = 0; k < corners.length; k++) {
        int next = corners[k - k % 3 + (k + 1) % 3];
        int last = corners[k - k % 3 + (k + 2) % 3];
        assertThat(edges.add(List.of(corners[k], next))).isTrue();
        volume +=
            at[3 * corners[k]]
                * (at[3 * next + 1] * at[3 * last + 2] - at[3 * next + 2] * at[3 * last + 1])
                / 6;
      }
      assertThat(edges).allMatch(edge -> edges.contains(List.of(edge.get(1), edge.get(0))));
      assertThat(volume).isCloseTo(body.volume(), withinPercentage(2));
    }
  }

  @Test
  void standardErrorsCoverTheTruth() {
    Stack clean =
        Stack.of(
            76,
            76,
            22,
            IntStream.range(0, 4)
                .mapToObj(
                    k ->
                        new Ellipsoid(
                            5 + 9 * (k % 2),
                            k < 2 ? 5 : 14,
                            5.5,
                            2.2 + 0.2 * k,
                            2.6,
                            2.3,
                            40 + 15 * k))
                .toList());
    List<Double> scores = new ArrayList<>();
    for (int seed = 0; seed < 10; seed++) {
      VolumeFit fit = fit(clean.noisy(seed), Settings.builder());
      clean
          .objects()
          .forEach(
              truth ->
                  scores.add(
                      (nearest(fit, truth).volume() - truth.volume())
                          / nearest(fit, truth).volumeError()));
    }
    assertThat(scores.stream().filter(score -> Math.abs(score) < 1.96).count())
        .as("%s", scores)
        .isGreaterThanOrEqualTo(34);
    assertThat(
            Math.sqrt(scores.stream().mapToDouble(score -> score * score).average().orElseThrow()))
        .isBetween(0.5, 1.5);
  }

  @Test
  void aRingIsOneObject() {
    Stack ring =
        Stack.of(
            72,
            72,
            20,
            IntStream.range(0, 24)
                .mapToObj(
                    k ->
                        new Ellipsoid(
                            9 + 5 * Math.cos(k * Math.PI / 12),
                            9 + 5 * Math.sin(k * Math.PI / 12),
                            5,
                            2,
                            2,
                            2,
                            60))
                .toList());
    VolumeFit fit = fit(ring.noisy(1), Settings.builder());
    assertThat(fit.bodies()).hasSize(1);
    assertThat(fit.bodies().get(0).section(10)).hasSize(2);
  }

  @Test
  void aRoughStartIsRefinedAndKeepsItsNumber() {
    Ellipsoid truth = new Ellipsoid(5, 5, 5.5, 2.8, 2.4, 2.5, 150);
    Stack stack = Stack.of(40, 40, 22, List.of(truth)).noisy(1);
    int[] labels = new int[stack.voxels().length];
    for (int i = 0; i < labels.length; i++) {
      labels[i] =
          truth.depth(
                      i % 40 * Stack.PIXEL + 0.4,
                      i / 40 % 40 * Stack.PIXEL,
                      Math.floor(i / 1600.0) * Stack.SPACING)
                  > 0.2
              ? 7
              : 0;
    }
    Body body =
        new PiecewiseFit(Settings.defaults())
            .refineVolume(stack.img(), Stack.voxel(), ArrayImgs.ints(labels, 40, 40, 22))
            .bodies()
            .get(0);
    assertThat(body.number()).isEqualTo(7);
    assertThat(body.volume()).isCloseTo(truth.volume(), withinPercentage(2));
  }

  @Test
  void theNumberOfThreadsChangesNothing() {
    assertThat(fit(SAMPLE, Settings.builder().threads(1)).bodies().stream().map(Body::volume))
        .containsExactlyElementsOf(FIT.bodies().stream().map(Body::volume).toList());
  }

  @Test
  void emptyConstantAndMissingStacksHaveNoObject() {
    Stack empty = Stack.of(48, 48, 12, List.of());
    assertThat(fit(empty.noisy(1), Settings.builder()).bodies()).isEmpty();
    for (float value : new float[] {5, Float.NaN}) {
      Arrays.fill(empty.voxels(), value);
      assertThat(fit(empty, Settings.builder()).bodies()).isEmpty();
    }
  }

  private static VolumeFit fit(Stack stack, Settings.Builder settings) {
    return new PiecewiseFit(settings.build()).fitVolume(stack.img(), Stack.voxel());
  }

  private static Body nearest(VolumeFit fit, Ellipsoid truth) {
    return Collections.max(
        fit.bodies(), Comparator.comparingDouble(body -> truth.depth(body.centroid())));
  }
}
