package org.piecewisefit.internal.front;

import static org.piecewisefit.internal.front.Option.EXPERT;
import static org.piecewisefit.internal.front.Option.MODELS;
import static org.piecewisefit.internal.front.Words.AUTO;

import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/**
 * The options of every command that fits a surface, in ImageJ and on the command line. None
 * persists, or the last dialog would change what a script means.
 */
public abstract class FitOptions implements Command {
  @Parameter(
      label = "Objects are",
      description = "Whether objects have higher values than their background, or lower ones.",
      choices = {AUTO, "bright", "dark", "both"},
      persist = false,
      attrs = @Attr(name = MODELS, value = "jump"))
  private String polarity = AUTO;

  @Parameter(
      label = "Least area (pixels)",
      description = "Smaller objects are left out, and smaller holes are filled.",
      persist = false,
      attrs = @Attr(name = MODELS, value = "jump regions"))
  private double minSize = Settings.defaults().minSize();

  @Parameter(
      label = "Least jump (value)",
      description =
          "The least difference in value across an edge; auto is an eighth of the typical edge's."
              + " Lower it to find fainter objects.",
      persist = false,
      attrs = @Attr(name = MODELS, value = "jump regions"))
  private String minJump = AUTO;

  @Parameter(
      label = "Enlarge (times)",
      description = "How many times larger than the input the reconstruction is.",
      persist = false)
  private int upsample = 2;

  @Parameter(
      label = "Pixels are",
      description = "area: means of a blurred scene, as from a camera. point: exact samples.",
      choices = {"area", "point"},
      persist = false,
      attrs = @Attr(name = EXPERT))
  private String sampling = "area";

  @Parameter(
      label = "Blur (pixels)",
      description = "The standard deviation of the optics' Gaussian blur.",
      persist = false,
      attrs = @Attr(name = EXPERT))
  private String blur = AUTO;

  @Parameter(
      label = "Noise (value)",
      description = "The standard deviation of a pixel's noise.",
      persist = false,
      attrs = @Attr(name = EXPERT))
  private String noise = AUTO;

  @Parameter(
      label = "Curve smoothing (pixels)",
      description = "Wiggles shorter than about six times this length are smoothed away.",
      persist = false,
      attrs = @Attr(name = EXPERT))
  private String smoothing = AUTO;

  @Parameter(
      label = "Curve knots (pixels)",
      description = "The knot spacing of the splines that place the curves.",
      persist = false,
      attrs = @Attr(name = EXPERT))
  private String curveKnots = AUTO;

  @Parameter(
      label = "Surface knots (pixels)",
      description = "The knot spacing of the smooth surfaces between the curves.",
      persist = false,
      attrs = @Attr(name = EXPERT))
  private String surfaceKnots = AUTO;

  /** The model that the command fits. */
  protected abstract Model model();

  /** The reconstruction's enlargement. */
  protected final int upsample() {
    if (upsample < 1) {
      throw new IllegalArgumentException("upsample must be 1 or more, not " + upsample);
    }
    return upsample;
  }

  /**
   * The engine's settings.
   *
   * @throws IllegalArgumentException if an option has a value that it cannot take
   */
  protected final Settings settings(int threads) {
    Settings.Builder builder =
        Settings.builder()
            .model(model())
            .threads(threads)
            .minSize(minSize)
            .polarity(Words.constant("polarity", polarity, Polarity.class))
            .sampling(Words.constant("sampling", sampling, Sampling.class));
    Words.unlessAuto("min-jump", minJump, builder::minJump);
    Words.unlessAuto("blur", blur, builder::blur);
    Words.unlessAuto("noise", noise, builder::noise);
    Words.unlessAuto("smoothing", smoothing, builder::smoothing);
    Words.unlessAuto("curve-knots", curveKnots, builder::curveKnots);
    Words.unlessAuto("surface-knots", surfaceKnots, builder::surfaceKnots);
    return builder.build();
  }
}
