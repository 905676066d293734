package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.Prefs;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.options.ScatterOptions;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.report.ObjectTables;
import org.piecewisefit.internal.workflow.report.ResultImages;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.tables.Columns;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Monitor;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/**
 * Fits the points of an ImageJ table, and shows the result. The regions get a table of their own,
 * since the Results table may be the input.
 */
public abstract class TableCommand extends ScatterOptions implements MenuCommand {
  @Parameter(
      label = "Table",
      description = "The title of the table; auto is the one in front, or else Results.",
      persist = false)
  @Scope(first = true)
  private String table = OptionValues.AUTO;

  /** For scripts: the table itself, in place of its title. */
  @Parameter(required = false, autoFill = false)
  private ResultsTable points;

  @Parameter(type = ItemIO.OUTPUT)
  private ImagePlus reconstruction;

  @Override
  public final void takeInput(ImagePlus active) {
    // The table is an option, so there is nothing to take.
  }

  @Override
  public final void check() {
    settings().build();
    upsample();
    columns(read(source()));
  }

  @Override
  public final void run() {
    check();
    ResultsTable source = source();
    String stem = Formats.stem(source.getTitle() == null ? "points" : source.getTitle());
    PlaneRun result =
        StatusBar.during(
            monitor ->
                PlaneRun.ofPoints(
                    columns(read(source)),
                    settings().threads(Prefs.getThreads()).build(),
                    upsample(),
                    monitor));
    reconstruction =
        Windows.load(
            ResultImages.reconstruction(result, upsample(), 1, Monitor.NONE),
            stem + "-fit",
            Monitor.NONE);
    PlaneFit plane = result.fitted.get(0);
    Overlays.replace(
        reconstruction,
        Overlays.tag(Overlays.FITTED, plane.position),
        Overlays.of(result, plane, upsample()));
    new TableWindow(stem + "-regions").append(ObjectTables.regions(result));
    Windows.show(reconstruction);
    Windows.report(stem, result.summary(), result.warnings());
  }

  private ResultsTable source() {
    boolean auto = OptionValues.AUTO.equalsIgnoreCase(table);
    ResultsTable source =
        points != null ? points : auto ? Windows.frontTable() : TableWindow.find(table);
    if (source == null || source.size() == 0) {
      throw new IllegalArgumentException(
          auto
              ? "there is no table open: open one with x, y and a value"
              : "there is no table called " + table);
    }
    return source;
  }

  private static Columns read(ResultsTable source) {
    List<String> headings = new ArrayList<>(Arrays.asList(source.getHeadings()));
    headings.removeIf(
        heading ->
            !source.columnExists(source.getColumnIndex(heading)) || heading.trim().isEmpty());
    return new Columns(
        headings,
        k -> Arrays.stream(source.getColumn(headings.get(k))).anyMatch(Double::isFinite),
        k -> source.getColumn(headings.get(k)));
  }
}
