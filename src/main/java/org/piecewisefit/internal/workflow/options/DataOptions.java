package org.piecewisefit.internal.workflow.options;

import static org.piecewisefit.internal.workflow.options.OptionValues.AUTO;
import static org.piecewisefit.internal.workflow.options.Scope.Group.SOLVER;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.POINTS;
import static org.piecewisefit.internal.workflow.options.Scope.Kind.REFINING;
import static org.piecewisefit.settings.Model.CREASE;
import static org.piecewisefit.settings.Model.JUMP;
import static org.piecewisefit.settings.Model.REGIONS;
import static org.piecewisefit.settings.Model.THREE_CORNER;

import java.util.List;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Loss;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.settings.Solver;
import org.scijava.plugin.Parameter;

/**
 * The options of every command, in ImageJ and on the command line. SciJava persists none of them,
 * because the last dialog would then change what a script does.
 */
public abstract class DataOptions {
  @Parameter(
      label = "Loss",
      description = "l2 is least squares. l1 ignores single outliers, such as hot and dead pixels.",
      choices = {"l2", "l1"},
      persist = false)
  @Scope(group = SOLVER, expert = true)
  private String loss = Formats.of(Settings.defaults().loss());

  @Parameter(
      label = "Samples are",
      description =
          "area: each pixel is the mean of a blurred scene, as from a camera. point: each pixel is an exact sample.",
      choices = {"area", "point"},
      persist = false)
  @Scope(not = POINTS, group = SOLVER, expert = true)
  private String sampling = Formats.of(Settings.defaults().sampling());

  @Parameter(
      label = "Blur (pixels)",
      description = "The standard deviation of the optics' Gaussian blur.",
      persist = false)
  @Scope(
      models = {JUMP, THREE_CORNER, REGIONS},
      not = POINTS,
      expert = true)
  private String blur = AUTO;

  @Parameter(
      label = "Noise (value)",
      description = "The standard deviation of a sample's noise.",
      persist = false)
  @Scope(
      models = {JUMP, THREE_CORNER, REGIONS},
      expert = true)
  private String noise = AUTO;

  @Parameter(
      label = "Surface knots (pixels)",
      description =
          "The spacing of the knots of the smooth surfaces. Smaller values follow finer changes of brightness.",
      persist = false)
  @Scope(group = SOLVER, expert = true)
  private String surfaceKnots = AUTO;

  @Parameter(
      label = "Solver",
      description =
          "gradient suits all inputs. evolution is the paper's own search, which is slow and only for small inputs.",
      choices = {"gradient", "evolution"},
      persist = false)
  @Scope(
      models = {JUMP, THREE_CORNER, CREASE},
      not = REFINING,
      group = SOLVER,
      expert = true)
  private String solver = Formats.of(Settings.defaults().solver());

  @Parameter(
      label = "Seed",
      description = "The random seed of the solver evolution.",
      persist = false)
  @Scope(
      models = {JUMP, THREE_CORNER, CREASE},
      not = REFINING,
      group = SOLVER,
      expert = true)
  private int seed = Math.toIntExact(Settings.defaults().seed());

  /**
   * The engine's settings, to which a subclass adds its own.
   *
   * @throws IllegalArgumentException if an option has a value that it cannot take
   */
  public Settings.Builder settings() {
    Settings.Builder builder =
        Settings.builder()
            .loss(OptionValues.constant("loss", loss, Loss.class))
            .sampling(OptionValues.constant("sampling", sampling, Sampling.class))
            .solver(OptionValues.constant("solver", solver, Solver.class))
            .seed(seed);
    OptionValues.unlessAuto("blur", blur, builder::blur);
    OptionValues.unlessAuto("noise", noise, builder::noise);
    OptionValues.unlessAuto("surface-knots", surfaceKnots, builder::surfaceKnots);
    return builder;
  }

  /** The options that have a meaning for the command, as it is set. */
  public List<Option> options() {
    return Option.of(this);
  }

  /** Those, and then the options that a subcommand declares itself. */
  public final List<Option> with(Object subcommand) {
    List<Option> all = options();
    all.addAll(Option.of(subcommand));
    return all;
  }
}
