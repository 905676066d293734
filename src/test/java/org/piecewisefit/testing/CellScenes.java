package org.piecewisefit.testing;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Drawn cells with known compartments, and a movie of objects with known tracks. */
public final class CellScenes {
  /**
   * By cell: x, y, its radius, the cytoplasm's light, the ratio of nucleus to cytoplasm, its spots.
   */
  public static final double[][] CELLS = {
    {42, 44, 30, 200, 3, 4}, {92, 52, 28, 120, 0.5, 0}, {152, 40, 27, 260, 1, 2},
    {48, 140, 32, 150, 2, 6}, {120, 124, 29, 240, 0.4, 1}, {154, 160, 25, 110, 4, 3}
  };

  public static final int SIDE = 192;
  public static final double NUCLEUS = 11;
  public static final double BACKGROUND = 100;
  public static final double SPOT_LIGHT = 2500;
  public static final int FRAMES = 12;

  /** The frame, from 1, in which the last object of the movie has become two. */
  public static final int DIVISION = 7;

  private static final double BLUR = 1.3;

  private CellScenes() {}

  /** The index of the cell at a point, or -1. */
  public static int cell(double x, double y) {
    int nearest = -1;
    double least = 1;
    for (int k = 0; k < CELLS.length; k++) {
      double depth = Math.hypot(x - CELLS[k][0], y - CELLS[k][1]) / CELLS[k][2];
      nearest = depth < least ? k : nearest;
      least = Math.min(least, depth);
    }
    return nearest;
  }

  /** The x and y of each spot of a cell. */
  public static List<double[]> spots(double[] cell) {
    return IntStream.range(0, (int) cell[5])
        .mapToObj(
            k ->
                new double[] {
                  cell[0] + 6 * Math.cos(1.05 * k + cell[2]),
                  cell[1] + 6 * Math.sin(1.05 * k + cell[2])
                })
        .toList();
  }

  public static Drawing nuclei() {
    return image((x, y) -> inNucleus(x, y) ? 300 : 0).photons(1);
  }

  public static Drawing reporter() {
    return image(
            (x, y) ->
                cell(x, y) < 0
                    ? 0
                    : CELLS[cell(x, y)][3] * (inNucleus(x, y) ? CELLS[cell(x, y)][4] : 1))
        .photons(2);
  }

  /** Bright lines along the cells' borders. */
  public static Drawing membranes() {
    return image(
            (x, y) ->
                cell(x - 0.5, y) != cell(x + 0.5, y) || cell(x, y - 0.5) != cell(x, y + 0.5)
                    ? 700
                    : 0)
        .photons(4);
  }

  /** Spots on a haze in the nuclei. */
  public static Drawing foci() {
    List<double[]> spots = Stream.of(CELLS).flatMap(cell -> spots(cell).stream()).toList();
    return image((x, y) -> inNucleus(x, y) ? 40 : 0)
        .map(
            (x, y, haze) ->
                haze
                    + spots.stream()
                        .mapToDouble(at -> spot(x + 0.5 - at[0], y + 0.5 - at[1]))
                        .sum())
        .photons(3);
  }

  /** The nuclei, the reporter and the foci as three channels. */
  public static ImagePlus channels() {
    ImagePlus image = stack("reporter.tif", List.of(nuclei(), reporter(), foci()));
    image.setDimensions(3, 1, 1);
    return new CompositeImage(image, IJ.GRAYSCALE);
  }

  /**
   * Four objects, in pixels of 0.5 microns and frames of 2 minutes. From the top: one moves 3 px in
   * each frame, one grows by 0.4 px in radius, one has travelling lobes, and one divides.
   */
  public static ImagePlus movie() {
    ImagePlus image =
        stack("movie.tif", IntStream.range(0, FRAMES).mapToObj(t -> frame(t).photons(t)).toList());
    image.setDimensions(1, 1, FRAMES);
    Calibration calibration = image.getCalibration();
    calibration.pixelWidth = 0.5;
    calibration.pixelHeight = 0.5;
    calibration.setUnit("micron");
    calibration.frameInterval = 2;
    calibration.setTimeUnit("min");
    return image;
  }

  private static Drawing frame(int t) {
    double apart = 12 + 1.5 * (t + 1 - DIVISION);
    DoubleBinaryOperator all =
        Shapes.union(
            Shapes.disc(20 + 3 * t, 20, 10),
            Shapes.disc(100, 32, 10 + 0.4 * t),
            (x, y) ->
                17
                    + 2 * Math.cos(3 * Math.atan2(y - 66, x - 34) - 0.3 * t)
                    - Math.hypot(x - 34, y - 66),
            t + 1 < DIVISION
                ? Shapes.disc(88, 100, 12)
                : Shapes.union(
                    Shapes.disc(88 - apart, 100, 8.5), Shapes.disc(88 + apart, 100, 8.5)));
    return Drawing.camera(
        128, 128, BLUR, (x, y) -> BACKGROUND + (all.applyAsDouble(x, y) > 0 ? 250 : 0));
  }

  private static double spot(double dx, double dy) {
    return SPOT_LIGHT
        / (2 * Math.PI * BLUR * BLUR)
        * Math.exp(-(dx * dx + dy * dy) / (2 * BLUR * BLUR));
  }

  private static boolean inNucleus(double x, double y) {
    return Stream.of(CELLS)
        .anyMatch(
            cell ->
                Math.abs(x - cell[0]) < NUCLEUS
                    && Shapes.disc(cell[0], cell[1], NUCLEUS).applyAsDouble(x, y) > 0);
  }

  private static Drawing image(DoubleBinaryOperator light) {
    return Drawing.camera(SIDE, SIDE, BLUR, (x, y) -> BACKGROUND + light.applyAsDouble(x, y));
  }

  private static ImagePlus stack(String title, List<Drawing> planes) {
    ImageStack stack = new ImageStack();
    planes.forEach(
        plane -> stack.addSlice(plane.imagePlus("").getProcessor().convertToShortProcessor(false)));
    return new ImagePlus(title, stack);
  }
}
