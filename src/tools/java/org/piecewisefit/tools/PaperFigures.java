package org.piecewisefit.tools;

import static org.piecewisefit.testing.Drawing.points;

import ij.IJ;
import ij.gui.Plot;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.imglib2.view.Views;
import org.piecewisefit.PiecewiseFit;
import org.piecewisefit.internal.workflow.report.ProfileResult;
import org.piecewisefit.result.Fit;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;
import org.piecewisefit.settings.Subsets;
import org.piecewisefit.testing.Convergence;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Scenes;
import org.piecewisefit.testing.Shapes;

/** Draws the pictures of docs/paper.md and of the README, and prints the former's tables. */
public final class PaperFigures {
  /** The paper's knot spacings of 2 and 1.5, in its mesh widths of 0.125. */
  private static final int KNOTS = 16;

  private static final int FINE_KNOTS = 12;

  private static final int DRAWS = 8;
  private static final int ENLARGED = 5;
  private static final Scenes CREASES = Scenes.corner(15.3, 14.2, 130);
  private static final Scenes CORNER = Scenes.corner(17.3, 15.6, 40);
  private static final DoubleBinaryOperator SINE = Shapes.wave(24, 6, 44);
  private static final DoubleBinaryOperator JUMP = (x, y) -> smooth(x, y, SINE);

  private PaperFigures() {}

  public static void main(String[] arguments) throws IOException {
    Locale.setDefault(Locale.ROOT);
    overview();
    profiles();
    creases();
    jumps();
    Drawing corner = points(33, 33, CORNER.jumps(100)).noisy(10, 1);
    Fit fit = Fits.of(corner, paper(Model.THREE_CORNER));
    new Sheet()
        .add("Figure 12: noisy data", corner.img())
        .add("The fit", fit.reconstruction(ENLARGED), fit, CORNER::region)
        .save("paper-12");
    System.out.printf(
        "| Sets | Greatest error at h = 1/48, 1/96, 1/192, 1/384 | Order | Furthest misplaced sample |%n|---|---|---|---|%n");
    for (Subsets subsets : new Subsets[] {Subsets.RESTRICTED, Subsets.EXTENDED}) {
      Convergence[] runs = Convergence.halvings(subsets);
      System.out.printf(
          "| %s | %.1e, %.1e, %.1e, %.1e | %.2f | %.1e |%n",
          subsets,
          runs[0].error(),
          runs[1].error(),
          runs[2].error(),
          runs[3].error(),
          Convergence.order(runs),
          Arrays.stream(runs).mapToDouble(Convergence::misplaced).max().orElseThrow());
    }
    System.out.printf(
        "%n| Problem | Curve error, gradient | evolution | Surface error, gradient | evolution | Times as fast |%n|---|---|---|---|---|---|%n");
    race(
        "A, 33 x 57",
        Model.CREASE,
        57,
        shift -> Scenes.corner(15.3 + shift, 14.2 + 3 * shift, 130),
        scenes -> scenes.creases(10));
    race(
        "B, 49 x 49",
        Model.JUMP,
        49,
        shift -> new Scenes(List.of((x, y) -> 0, Shapes.wave(24 + shift, 6, 44 + 3 * shift))),
        scenes -> (x, y) -> smooth(x, y, scenes.selectors().get(1)));
    race(
        "C, 33 x 33",
        Model.THREE_CORNER,
        33,
        shift -> Scenes.corner(17.3 - shift, 15.6 + 0.7 * shift, 40 + 5 * shift),
        scenes -> scenes.jumps(100));
  }

  /**
   * The README's picture: real nuclei with their outlines, and a part of them enlarged in two ways.
   */
  private static void overview() throws IOException {
    ImageProcessor pixels =
        IJ.openImage("src/test/resources/real/dense.png").getProcessor().convertToFloat();
    Drawing nuclei =
        new Drawing(pixels.getWidth(), pixels.getHeight(), (float[]) pixels.getPixels());
    PiecewiseFit engine = new PiecewiseFit(Settings.defaults());
    Fit fit = engine.fit(nuclei.img());
    int side = 54;
    int corner = 60;
    pixels.setInterpolationMethod(ImageProcessor.BICUBIC);
    Drawing bicubic =
        new Drawing(
            ENLARGED * nuclei.width,
            ENLARGED * nuclei.height,
            (float[]) pixels.resize(ENLARGED * nuclei.width, ENLARGED * nuclei.height).getPixels());
    long[] from = {ENLARGED * corner, ENLARGED * corner};
    long[] size = {ENLARGED * side, ENLARGED * side};
    new Sheet()
        .add("Real nuclei, with default settings", nuclei.img(), fit, null)
        .add(
            "A part, enlarged by bicubic interpolation",
            Views.offsetInterval(bicubic.img(), from, size))
        .add(
            "Its reconstruction",
            Views.offsetInterval(engine.enlarge(fit, nuclei.img(), ENLARGED), from, size))
        .save("overview");
  }

  private static void profiles() throws IOException {
    double[] x = IntStream.rangeClosed(-150, 150).mapToDouble(k -> k * 0.02).toArray();
    Sheet sheet = new Sheet();
    for (int figure = 1; figure <= 2; figure++) {
      Random random = new Random(1);
      double noise = 0.1 * (figure - 1);
      double[] y =
          Arrays.stream(x)
              .map(
                  t ->
                      Math.min(1 + Math.sin(t), 2 - 1.2 * t + 0.1 * t * t)
                          + noise * random.nextGaussian())
              .toArray();
      Settings settings =
          Settings.builder().sampling(Sampling.POINT).surfaceKnots(75).count(1).build();
      Plot plot = new ProfileResult(x, y, settings, Monitor.NONE).plot("", "x", "f");
      plot.setFrameSize(340, 220);
      sheet.add(
          "Figure " + figure + (figure == 1 ? ": no noise" : ": noise"),
          plot.getProcessor().getBufferedImage());
    }
    sheet.save("paper-1-2");
  }

  private static void creases() throws IOException {
    Drawing data = points(33, 57, CREASES.creases(10)).noisy(4, 1);
    Sheet sheet = new Sheet().add("Figure 3: noisy data", data.img());
    for (int top : new int[] {0, 24}) {
      Fit part =
          new PiecewiseFit(paper(Model.CREASE).build())
              .fit(Views.interval(data.img(), new long[] {0, top}, new long[] {32, top + 32}));
      sheet.add(
          top == 0 ? "Figure 4: three surfaces on D1" : "Figure 5: two on D2",
          part.reconstruction(ENLARGED),
          part,
          null);
    }
    Fit blended = Fits.of(data, paper(Model.CREASE).patch(28));
    sheet
        .add("Figure 6: blended", blended.reconstruction(ENLARGED), blended, CREASES::region)
        .save("paper-3-6");
  }

  private static void jumps() throws IOException {
    Random random = new Random(1);
    DoubleBinaryOperator side = (x, y) -> Math.signum(SINE.applyAsDouble(x, y));
    Drawing ragged =
        points(
            49,
            49,
            (x, y) ->
                smooth(x, y, (u, v) -> SINE.applyAsDouble(u, v) + 0.6 * random.nextGaussian()));
    Fit through = Fits.of(ragged, paper(Model.JUMP).subsets(Subsets.RESTRICTED));
    new Sheet()
        .add("Figure 7: a noisy curve", ragged.img())
        .add("Figure 8: the fit", through.reconstruction(ENLARGED), through, side)
        .save("paper-7-8");
    Drawing noisy = points(49, 49, JUMP).noisy(10, 1);
    Fit all = Fits.of(noisy, paper(Model.JUMP).solver(Solver.EVOLUTION).curveKnots(49));
    Fit restricted =
        Fits.of(
            noisy,
            paper(Model.JUMP).solver(Solver.EVOLUTION).curveKnots(49).subsets(Subsets.RESTRICTED));
    new Sheet()
        .add("Figure 9: noisy values", noisy.img())
        .add("Figure 10: evolution, all samples", all.reconstruction(ENLARGED))
        .add("With restricted sets", restricted.reconstruction(ENLARGED))
        .save("paper-9-10");
    Sheet sheet = new Sheet();
    for (int knots : new int[] {KNOTS, FINE_KNOTS}) {
      Fit fit = Fits.of(noisy, paper(Model.JUMP).curveKnots(knots));
      sheet.add(
          String.format(
              "Figure 11: knots %.1f apart; error %.2f h",
              knots / 8.0, Shapes.rms(fit.curves(), SINE)),
          noisy.img(),
          fit,
          side);
    }
    sheet.save("paper-11");
  }

  /** Both solvers with their defaults, on several layouts and noisy draws, with one thread. */
  private static void race(
      String name,
      Model model,
      int height,
      DoubleFunction<Scenes> layouts,
      Function<Scenes, DoubleBinaryOperator> surface) {
    double[][] means = new double[2][3];
    for (Solver solver : Solver.values()) {
      Settings.Builder settings =
          Settings.builder().model(model).sampling(Sampling.POINT).solver(solver).threads(1);
      for (int draw = solver == Solver.GRADIENT ? -30 : -1; draw < DRAWS; draw++) {
        Scenes layout = layouts.apply(0.37 * Math.floorMod(draw, DRAWS));
        Drawing truth = points(model == Model.JUMP ? 49 : 33, height, surface.apply(layout));
        Drawing data = truth.noisy(model == Model.CREASE ? 4 : 10, draw);
        long before = System.nanoTime();
        Fit fit = Fits.of(data, settings);
        // Negative draws only warm the compiler up.
        if (draw >= 0) {
          means[solver.ordinal()][0] += System.nanoTime() - before;
          means[solver.ordinal()][1] += layout.rms(fit) / DRAWS;
          means[solver.ordinal()][2] += Fits.rms(fit.expected(), truth) / DRAWS;
        }
      }
    }
    System.out.printf(
        "| %s | %.3f | %.3f | %.2f | %.2f | %.0f |%n",
        name, means[0][1], means[1][1], means[0][2], means[1][2], means[1][0] / means[0][0]);
  }

  private static double smooth(double x, double y, DoubleBinaryOperator side) {
    return side.applyAsDouble(x, y) > 0
        ? 120 + 20 * Math.cos(x / 9) - 0.5 * y
        : 25 * Math.sin(x / 12 + y / 15);
  }

  private static Settings.Builder paper(Model model) {
    return Settings.builder()
        .model(model)
        .sampling(Sampling.POINT)
        .surfaceKnots(KNOTS)
        .curveKnots(KNOTS);
  }
}
