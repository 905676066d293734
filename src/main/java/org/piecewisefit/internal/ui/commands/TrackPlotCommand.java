package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Plot;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.text.Formats;
import org.scijava.plugin.Parameter;

/**
 * Plots one column of the selected object's track against time, and with edge motion opens the
 * kymographs of its outline.
 */
public abstract class TrackPlotCommand implements MenuCommand {
  @Parameter(
      label = "Column",
      description =
          "The column of the table to plot. auto is the area or the volume. It has error bars if the table has its standard error.",
      persist = false)
  private String column = OptionValues.AUTO;

  @Parameter private ImagePlus image;

  @Override
  public final List<Option> options() {
    return Option.of(this);
  }

  @Override
  public final List<String> notices() {
    return Collections.singletonList(
        Windows.describe(image, false)
            + ", track "
            + ObjectRois.track(ObjectChoice.tracked(image)));
  }

  @Override
  public final List<String> suggestions(Option option) {
    return Stream.concat(
            Stream.of(OptionValues.AUTO),
            Stream.of(table().table.getHeadings())
                .filter(heading -> !heading.equals("Label") && !Row.isText(heading)))
        .collect(Collectors.toList());
  }

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
    ObjectChoice.tracked(image);
  }

  @Override
  public final void check() {
    heading(table());
  }

  @Override
  public final void run() {
    int track = ObjectRois.track(ObjectChoice.tracked(image));
    TableWindow table = table();
    String heading = heading(table);
    // Of several fits in one table, the last row of each frame counts.
    SortedMap<Integer, Integer> rows = new TreeMap<>();
    IntStream.range(0, table.table.size())
        .filter(
            row ->
                image.getTitle().equals(table.table.getLabel(row))
                    && table.whole(row, "Track") == track)
        .forEach(row -> rows.put(table.whole(row, "Frame"), row));
    Function<String, double[]> values =
        name -> rows.values().stream().mapToDouble(row -> table.value(row, name)).toArray();
    boolean hasTimes = image.getCalibration().frameInterval > 0;
    String title = Formats.stem(image.getTitle()) + "-track-" + track;
    Plot plot =
        new Plot(
            title + "-" + heading,
            hasTimes ? "Time (" + image.getCalibration().getTimeUnit() + ")" : "Frame",
            heading);
    plot.add("connected circle", values.apply(hasTimes ? "Time" : "Frame"), values.apply(heading));
    String error = heading.replaceFirst("(_C\\d+)?$", "SE$1");
    if (table.table.columnExists(error)) {
      plot.addErrorBars(values.apply(error));
    }
    plot.setLimitsToFit(false);
    Windows.showBeside(Kymographs.of(image, track, title), image);
    Windows.showBeside(plot, image, 1);
  }

  private TableWindow table() {
    return ObjectChoice.table(image)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the table with this image's rows is not open: fit the image again, or use Open Fit Result"));
  }

  private String heading(TableWindow table) {
    String heading =
        !column.equalsIgnoreCase(OptionValues.AUTO)
            ? column
            : image.getNSlices() > 1 ? "Volume" : "Area";
    if (!table.table.columnExists(heading) || Row.isText(heading)) {
      throw new IllegalArgumentException(
          "column must be one of the table's columns of numbers, not \"" + heading + "\"");
    }
    return heading;
  }
}
