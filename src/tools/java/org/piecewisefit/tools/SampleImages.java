package org.piecewisefit.tools;

import static org.piecewisefit.testing.Drawing.camera;

import ij.IJ;
import ij.process.ColorProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import org.piecewisefit.testing.CellScenes;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Relief;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;
import org.piecewisefit.testing.Stack;

/** Writes the drawn images of {@code test-images}, and their truth. */
public final class SampleImages {
  /** The truth is the sharp, noiseless scene, so many times larger. */
  public static final int ENLARGEMENT = 2;

  /** Each sample's name, model with any options, side and scene. */
  public static final List<Sample> ALL =
      List.of(
          new Sample("nuclei", "jump", 192, nuclei()),
          new Sample(
              "edge",
              "jump",
              128,
              (x, y) ->
                  400
                      + 150 * Math.sin(x / 50 + y / 70)
                      + (Shapes.wave(64, 14, 110).applyAsDouble(x, y) > 0 ? 80 : 0)),
          new Sample(
              "crystals",
              "jump --corners",
              160,
              Shapes.onRamp(
                  Shapes.union(
                      Shapes.polygon(42, 44, 32, 3, 0.3),
                      Shapes.polygon(116, 42, 28, 4, 0.6),
                      Shapes.polygon(46, 116, 30, 6, 0.1),
                      Shapes.disc(116, 116, 24)),
                  150)),
          new Sample("grains", "regions", 160, Scenes.grains(3, 160).jumps(60)),
          new Sample("corner", "3-corner", 96, Scenes.corner(49.3, 45.8, 96).jumps(90)),
          new Sample(
              "facets",
              "crease",
              96,
              (x, y) -> 100 + Scenes.corner(49.3, 45.8, 144).creases(6).applyAsDouble(x, y)));

  private SampleImages() {}

  public static void main(String[] arguments) throws IOException {
    write(camera(256, 256, 1, cells(false)).noisy(8, 1), Path.of("test-images", "cells.png"));
    write(camera(256, 256, 1, cells(true)).noisy(8, 2), Path.of("test-images", "cells-2.png"));
    write(
        camera(160, 160, 1, Scenes.grains(4, 160).lined((x, y) -> 120 + 2 * x)).noisy(8, 1),
        Path.of("test-images", "membranes.png"));
    write(
        Drawing.haloed(192, 1, 0.35, 4.5, nuclei()).noisy(8, 1),
        Path.of("test-images", "halo.png"));
    writeHues();
    write(Relief.of(9, 1).image(), Path.of("test-images", "relief.png"));
    write(Relief.of(9, 1).labels(), Path.of("test-images", "relief-labels.png"));
    write(Relief.of(6, 2).image(), Path.of("test-images", "relief-next.png"));
    IJ.saveAsTiff(Stack.sample().noisy(1).imagePlus(), "test-images/stack.tif");
    IJ.saveAsTiff(CellScenes.channels(), "test-images/reporter.tif");
    IJ.saveAsTiff(CellScenes.movie(), "test-images/movie.tif");
    for (Sample sample : ALL) {
      write(
          camera(sample.side, sample.side, 1, sample.scene).noisy(8, 1),
          Path.of("test-images", sample.name + ".png"));
      int side = ENLARGEMENT * sample.side;
      write(
          camera(
              side,
              side,
              0,
              (x, y) -> sample.scene.applyAsDouble(x / ENLARGEMENT, y / ENLARGEMENT)),
          Path.of("test-images", "truth", sample.name + ".png"));
    }
  }

  /** One colour, from 0 for red, of grains that are equally bright. */
  public static DoubleBinaryOperator hues(int colour) {
    Scenes grains = Scenes.grains(3, 160);
    return (x, y) ->
        128 + 70 * Math.cos(2 * Math.PI * (4 * grains.region(x, y) / 9.0 + colour / 3.0));
  }

  private static void writeHues() throws IOException {
    ColorProcessor picture = new ColorProcessor(160, 160);
    for (int colour = 0; colour < 3; colour++) {
      picture.setPixels(
          colour,
          camera(160, 160, 1, hues(colour))
              .noisy(8, colour)
              .imagePlus("")
              .getProcessor()
              .convertToFloatProcessor());
    }
    ImageIO.write(picture.getBufferedImage(), "png", Path.of("test-images", "hues.png").toFile());
  }

  /** Lobed objects that differ fourfold in brightness, and a ring. */
  private static DoubleBinaryOperator nuclei() {
    Random random = new Random(3);
    List<DoubleBinaryOperator> objects = new ArrayList<>();
    for (int k = 0; k < 8; k++) {
      int row = k / 3;
      DoubleBinaryOperator shape =
          Shapes.flower(
              k % 3 * 64 + random.nextDouble(24, 40),
              row * 64 + random.nextDouble(24, 40),
              random.nextDouble(10, 19),
              2 + k % 2,
              0.12);
      double level = 100 * Math.pow(4, random.nextDouble());
      objects.add((x, y) -> shape.applyAsDouble(x, y) > 0 ? level : 0);
    }
    DoubleBinaryOperator ring = Shapes.minus(Shapes.disc(165, 160, 24), Shapes.disc(162, 158, 9));
    return (x, y) ->
        Shapes.onRamp(ring, 200).applyAsDouble(x, y)
            + objects.stream().mapToDouble(o -> o.applyAsDouble(x, y)).sum();
  }

  /**
   * The two channels of a field of nuclei. Two touch, one is cut by the frame, one is very dim, and
   * one is a sliver of debris. The marker is in every other nucleus.
   */
  private static DoubleBinaryOperator cells(boolean marker) {
    double[][] nuclei = {
      {45, 40, 17, 300}, {120, 38, 15, 420}, {200, 48, 18, 350}, {62, 112, 16, 380},
      {90, 120, 16, 380}, {165, 115, 15, 14}, {250, 125, 17, 330}, {40, 200, 18, 450},
      {118, 205, 14, 300}, {195, 195, 17, 400}
    };
    return (x, y) -> {
      double value = !marker && Math.hypot((x - 150) / 28, (y - 162) / 5) < 1 ? 350 : 0;
      for (int k = 0; k < nuclei.length; k++) {
        double[] own = nuclei[k];
        boolean inside = Shapes.flower(own[0], own[1], own[2], 2, 0.06).applyAsDouble(x, y) > 0;
        value = inside ? marker ? 50 + 400 * (k % 2) : own[3] : value;
      }
      return 100 + 0.1 * x + value;
    };
  }

  private static void write(Drawing drawing, Path file) throws IOException {
    ShortProcessor pixels = drawing.imagePlus("").getProcessor().convertToShortProcessor(false);
    ImageIO.write(pixels.get16BitBufferedImage(), "png", file.toFile());
  }

  /** A square image of a known scene. */
  public record Sample(String name, String model, int side, DoubleBinaryOperator scene) {}
}
