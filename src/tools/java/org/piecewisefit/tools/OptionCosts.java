package org.piecewisefit.tools;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.type.logic.BoolType;
import net.imglib2.util.ConstantUtils;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Rim;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** Prints the time that the forms of edges, channels and tails take, over that of a plain fit. */
final class OptionCosts {
  private static final int TILE = Workload.TILE;
  private static final int SIDE = 2 * TILE;
  private static final int RUNS = 20;

  private OptionCosts() {}

  static void print() {
    Scenes grains = Scenes.grains(4, TILE);
    DoubleBinaryOperator polygons =
        Shapes.union(
            IntStream.range(0, 9)
                .mapToObj(
                    k ->
                        Shapes.polygon(
                            43 + 85 * (k % 3), 43 + 85 * Math.floor(k / 3.0), 30, 3 + k % 4, k))
                .toArray(DoubleBinaryOperator[]::new));
    Drawing crystals = draw(Models.step(polygons, 300, 450), 1);
    Drawing nuclei = draw(Workload.NUCLEI, 1);
    Settings.Builder regions = Settings.builder().model(Model.REGIONS);
    Runnable plain = fit(Settings.builder(), nuclei);
    System.out.printf("%n| Option | Time over a plain fit's |%n|---|---|%n");
    row(
        "Choosing `border`, `rim` and `corners`, against giving them",
        ratio(
            plain,
            fit(Settings.builder().border(Border.STEP).rim(Rim.STEP).corners(false), nuclei)));
    row("`rim round`", ratio(fit(Settings.builder().rim(Rim.ROUND), nuclei), plain));
    Runnable steps = fit(regions, draw((x, y) -> 90 * grains.region(x, y), 1));
    row(
        "`border line`, against steps on the same curves",
        ratio(fit(regions.border(Border.LINE), draw(grains.lined((x, y) -> 300), 1)), steps));
    row(
        "`corners`, on polygons",
        ratio(fit(Settings.builder(), crystals), fit(Settings.builder().corners(false), crystals)));
    row(
        "Three channels, for each",
        ratio(
                fit(Settings.builder(), nuclei, draw(Workload.NUCLEI, 2), draw(Workload.NUCLEI, 3)),
                plain)
            / 3);
    Drawing haloed =
        Workload.mirrored(Drawing.haloed(TILE, 1, 0.35, 4.5, Workload.NUCLEI)).apply(SIDE);
    row(
        "A blur with a halo, against one without",
        ratio(fit(Settings.builder(), haloed.noisy(Workload.NOISE, 1)), plain));
  }

  private static void row(String name, double ratio) {
    System.out.printf("| %s | %.2f |%n", name, ratio);
  }

  private static Drawing draw(DoubleBinaryOperator scene, int seed) {
    return Workload.mirrored(Drawing.camera(TILE, TILE, 1, scene))
        .apply(SIDE)
        .noisy(Workload.NOISE, seed);
  }

  /** A fit with one thread. */
  private static Runnable fit(Settings.Builder settings, Drawing... channels) {
    PiecewiseFit engine = new PiecewiseFit(settings.threads(1).build());
    return () ->
        engine.fitChannels(
            Stream.of(channels).map(Drawing::img).toList(),
            ConstantUtils.constantRandomAccessible(new BoolType(true), 2));
  }

  /**
   * The ratio of the quickest runs of two fits. They take turns, since Java gets quicker as it
   * runs.
   */
  private static double ratio(Runnable one, Runnable other) {
    double first = Double.MAX_VALUE;
    double second = Double.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      first = Math.min(first, nanoseconds(one));
      second = Math.min(second, nanoseconds(other));
    }
    return first / second;
  }

  private static double nanoseconds(Runnable work) {
    long before = System.nanoTime();
    work.run();
    return System.nanoTime() - before;
  }
}
