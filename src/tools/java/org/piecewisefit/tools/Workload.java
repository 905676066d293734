package org.piecewisefit.tools;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.piecewisefit.settings.Model;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** A kind of image that can be drawn quickly at any size, and the model that suits it. */
record Workload(String name, Model model, IntFunction<Drawing> clean) {
  /** The side of the drawing that larger images repeat in mirror image. */
  static int TILE = 256;

  /** Nine lobed objects, one in each ninth of a tile. */
  static DoubleBinaryOperator OBJECTS =
      Shapes.union(
          IntStream.range(0, 9)
              .mapToObj(
                  k ->
                      Shapes.flower(
                          43 + 85 * (k % 3) + 9 * Math.sin(k),
                          43 + 85 * Math.floor(k / 3.0) + 9 * Math.cos(3 * k),
                          10 + k,
                          2 + k % 3,
                          0.1))
              .toArray(DoubleBinaryOperator[]::new));

  static DoubleBinaryOperator NUCLEI =
      (x, y) ->
          300 + 15 * Math.cos(x * Math.PI / TILE) + (OBJECTS.applyAsDouble(x, y) > 0 ? 150 : 0);

  static double NOISE = 10;

  private static Scenes GRAINS = Scenes.grains(3, TILE);

  static List<Workload> all() {
    return List.of(
        new Workload("jump, objects", Model.JUMP, mirrored(NUCLEI)),
        new Workload(
            "jump, one curve",
            Model.JUMP,
            side ->
                Drawing.points(
                    side, side, (x, y) -> 100 / (1 + Math.exp(-1.7 * wave(side, x, y))))),
        new Workload(
            "3-corner", Model.THREE_CORNER, side -> Drawing.points(side, side, corner(side))),
        new Workload("regions", Model.REGIONS, mirrored((x, y) -> 90 * GRAINS.region(x, y))),
        new Workload(
            "crease",
            Model.CREASE,
            side -> Drawing.points(side, side, (x, y) -> 4 * Math.abs(wave(side, x, y)))));
  }

  Drawing draw(int side) {
    return clean.apply(side).noisy(NOISE, 1);
  }

  private static double wave(int side, double x, double y) {
    return y - side / 2.0 - 30 * Math.sin(x / 70);
  }

  /** Three sectors, with edges about a pixel wide. */
  private static DoubleBinaryOperator corner(int side) {
    List<DoubleBinaryOperator> selectors =
        Scenes.corner(side * 0.48, side * 0.53, 2 * side).selectors();
    return (x, y) -> {
      double[] heights = selectors.stream().mapToDouble(s -> s.applyAsDouble(x, y)).toArray();
      double top = Math.max(heights[0], Math.max(heights[1], heights[2]));
      double second = Math.exp(heights[1] - top);
      double third = Math.exp(heights[2] - top);
      return (100 * second + 200 * third) / (Math.exp(heights[0] - top) + second + third);
    };
  }

  private static IntFunction<Drawing> mirrored(DoubleBinaryOperator scene) {
    return mirrored(Drawing.camera(TILE, TILE, 1, scene));
  }

  static IntFunction<Drawing> mirrored(Drawing tile) {
    return side -> Drawing.points(side, side, (x, y) -> tile.at(fold((int) x), fold((int) y)));
  }

  private static int fold(int position) {
    return Math.min(position % (2 * TILE), 2 * TILE - 1 - position % (2 * TILE));
  }
}
