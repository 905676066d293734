package org.piecewisefit.internal.measure.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Links of objects about 16 px across, which jitter about known places. */
class LinkerTest {
  private static final int COUNT = 25;
  private static final int FRAMES = 8;

  private final Random random = new Random(1);
  private final double[][] places =
      IntStream.range(0, COUNT)
          .mapToObj(
              k ->
                  new double[] {
                    100 + 50 * (k % 5) + random.nextDouble(25),
                    100 + 50 * Math.floor(k / 5.0) + random.nextDouble(25)
                  })
          .toArray(double[][]::new);

  @Test
  void flowThatIsFasterThanTheObjectsSizeIsFollowed() {
    Linker linker = link(Double.POSITIVE_INFINITY, frame -> objects(frame, 30 * frame));

    assertWhole(linker);
    assertThat(linker.slips).isEmpty();
    assertThat(linker.tracks.get(0).displacement()).isCloseTo(30 * (FRAMES - 1), within(4.0));
  }

  @Test
  void aSlipOfTheStageIsFollowedAndReported() {
    Linker linker = link(Double.POSITIVE_INFINITY, frame -> objects(frame, frame >= 5 ? 37 : 0));

    assertWhole(linker);
    assertThat(linker.slips).containsExactly(5);
  }

  @Test
  void aGapAndADarkFrameEndNoTrack() {
    assertWhole(
        link(
            Double.POSITIVE_INFINITY,
            frame -> objects(frame, 0).subList(frame == 3 ? 1 : 0, frame == 6 ? 0 : COUNT)));
  }

  @Test
  void aDivisionEndsTheMothersTrack() {
    Linker linker =
        link(
            Double.POSITIVE_INFINITY,
            frame -> {
              List<Sighting> objects = objects(frame, 0);
              if (frame >= 5) {
                objects.set(0, object(frame, 1, places[0][0] - 8, places[0][1], 100));
                objects.add(object(frame, COUNT + 1, places[0][0] + 8, places[0][1], 100));
              }
              return objects;
            });

    assertThat(linker.tracks.get(0).last().frame).isEqualTo(4);
    assertThat(linker.tracks.subList(COUNT, linker.tracks.size()))
        .hasSize(2)
        .allMatch(track -> track.parent == 1 && track.first.frame == 5);
  }

  @Test
  void noStepIsLongerThanTheLimit() {
    Linker linker = link(10, frame -> objects(frame, 30 * frame));

    assertThat(linker.tracks)
        .hasSizeGreaterThan(COUNT)
        .allMatch(track -> track.length() <= 10 * (track.last().frame - track.first.frame));
  }

  private static Linker link(double maxStep, IntFunction<List<Sighting>> frames) {
    Linker linker = new Linker(new double[] {800, 500}, maxStep, frame -> frame);
    IntStream.rangeClosed(1, FRAMES).mapToObj(frames).forEachOrdered(linker::add);
    return linker;
  }

  private static void assertWhole(Linker linker) {
    assertThat(linker.tracks)
        .hasSize(COUNT)
        .allMatch(
            track -> track.last().number == track.first.number && track.last().frame == FRAMES);
  }

  private List<Sighting> objects(int frame, double shift) {
    return IntStream.range(0, COUNT)
        .mapToObj(k -> object(frame, k + 1, places[k][0] + shift, places[k][1], 200))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Sighting object(int frame, int number, double x, double y, double area) {
    return new Sighting(
        frame,
        number,
        new double[] {x + random.nextGaussian(), y + random.nextGaussian()},
        area * (1 + 0.03 * random.nextGaussian()),
        100,
        false);
  }
}
