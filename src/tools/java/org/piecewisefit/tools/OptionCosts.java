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
  private static final int RUNS = 5;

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
    double plain = seconds(Settings.builder(), nuclei);
    System.out.printf("%n| Option | Time over a plain fit's |%n|---|---|%n");
    row(
        "Choosing `border`, `rim` and `corners`, against giving them",
        plain
            / seconds(Settings.builder().border(Border.STEP).rim(Rim.STEP).corners(false), nuclei));
    row("`rim round`", seconds(Settings.builder().rim(Rim.ROUND), nuclei) / plain);
    double steps = seconds(regions, draw((x, y) -> 90 * grains.region(x, y), 1));
    row(
        "`border line`, against steps on the same curves",
        seconds(regions.border(Border.LINE), draw(grains.lined((x, y) -> 300), 1)) / steps);
    row(
        "`corners`, on polygons",
        seconds(Settings.builder(), crystals)
            / seconds(Settings.builder().corners(false), crystals));
    row(
        "Three channels, for each",
        seconds(Settings.builder(), nuclei, draw(Workload.NUCLEI, 2), draw(Workload.NUCLEI, 3))
            / 3
            / plain);
    Drawing haloed =
        Workload.mirrored(Drawing.haloed(TILE, 1, 0.35, 4.5, Workload.NUCLEI)).apply(SIDE);
    row(
        "A blur with a halo, against one without",
        seconds(Settings.builder(), haloed.noisy(Workload.NOISE, 1)) / plain);
  }

  private static void row(String name, double ratio) {
    System.out.printf("| %s | %.2f |%n", name, ratio);
  }

  private static Drawing draw(DoubleBinaryOperator scene, int seed) {
    return Workload.mirrored(Drawing.camera(TILE, TILE, 1, scene))
        .apply(SIDE)
        .noisy(Workload.NOISE, seed);
  }

  /** The quickest of some runs with one thread. */
  private static double seconds(Settings.Builder settings, Drawing... channels) {
    double least = Double.MAX_VALUE;
    for (int run = 0; run < RUNS; run++) {
      long before = System.nanoTime();
      new PiecewiseFit(settings.threads(1).build())
          .fitChannels(
              Stream.of(channels).map(Drawing::img).toList(),
              ConstantUtils.constantRandomAccessible(new BoolType(true), 2));
      least = Math.min(least, (System.nanoTime() - before) / 1e9);
    }
    return least;
  }
}
