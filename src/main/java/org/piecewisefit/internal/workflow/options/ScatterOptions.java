package org.piecewisefit.internal.workflow.options;

import static org.piecewisefit.internal.workflow.options.OptionValues.AUTO;

import org.piecewisefit.internal.workflow.tables.Columns;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Sampling;
import org.piecewisefit.settings.Settings;
import org.scijava.plugin.Parameter;

/** The options of the commands that fit scattered points. Their pixels are those of the grid. */
public class ScatterOptions extends FitOptions {
  @Parameter(
      label = "Model",
      description = "What the points show.",
      choices = {"jump", "3-corner", "regions", "crease"},
      persist = false)
  @Scope(first = true)
  private String model = Formats.of(Settings.defaults().model());

  @Parameter(
      label = "X column",
      description =
          "The heading or the number of the column with the points' x; auto goes by the headings, or else takes the columns in order.",
      persist = false)
  @Scope(first = true)
  private String x = AUTO;

  @Parameter(
      label = "Y column",
      description =
          "The heading or the number of the column with the points' y; auto goes by the headings, or else takes the columns in order.",
      persist = false)
  @Scope(first = true)
  private String y = AUTO;

  @Parameter(
      label = "Value column",
      description =
          "The heading or the number of the column with the values; auto goes by the headings, or else takes the columns in order.",
      persist = false)
  @Scope(first = true)
  private String value = AUTO;

  @Parameter(
      label = "Grid step",
      description =
          "The side of the grid's pixels, in the unit of x and y; auto is a third of the points' spacing, or their own grid.",
      persist = false)
  @Scope(expert = true)
  private String grid = AUTO;

  public ScatterOptions() {
    super(Scope.Kind.POINTS);
  }

  @Override
  public final Model model() {
    return OptionValues.constant("model", model, Model.class);
  }

  @Override
  public Settings.Builder settings() {
    Settings.Builder builder = super.settings().sampling(Sampling.POINT);
    OptionValues.unlessAuto("grid", grid, builder::grid);
    return builder;
  }

  /** A table's x, y and values. */
  public final double[][] columns(Columns table) {
    return table.points(x, y, value);
  }
}
