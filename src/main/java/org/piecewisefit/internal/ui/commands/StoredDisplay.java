package org.piecewisefit.internal.ui.commands;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.io.review.ResultFolder;
import org.piecewisefit.internal.io.write.PreviewSheet;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.PlaneImage;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.RowReader;
import org.piecewisefit.settings.Monitor;

/**
 * Opens a stored result in ImageJ: its input with the objects in the overlay, and its rows in the
 * tables.
 */
final class StoredDisplay {
  private final ResultFolder result;

  private StoredDisplay(ResultFolder result) {
    this.result = result;
  }

  /**
   * Reads all that is needed, and returns the work that shows it and gives the image. Nothing is
   * shown if the reading fails.
   */
  static Supplier<ImagePlus> read(ResultFolder result) throws IOException {
    StoredDisplay display = new StoredDisplay(result);
    return result.command().equals("fit")
        ? display.planes()
        : result.command().equals("volume") ? display.volume() : display.preview();
  }

  private Supplier<ImagePlus> planes() throws IOException {
    Planes input = result.input(ImageOpener::series);
    ImagePlus image = image(input);
    int channel = result.channel(input);
    Map<Position, List<Roi>> rois = result.rois(input);
    ShownOptions options = ShownOptions.of(result);
    List<Row> regions = new ArrayList<>();
    result.records(input).forEachObject(object -> regions.add(object.row));
    List<Row> spots = result.rows(Records.SPOTS);
    List<Position> positions = new ArrayList<>(rois.keySet());
    return () -> {
      rois.forEach((at, own) -> new PlaneDisplay(image, at, options).draw(own));
      options.remember(image, channel);
      Corrections.note(image, positions, result.stored.isCorrected());
      image.setC(channel);
      Windows.show(image);
      showRows(TableWindow.forRows(TableWindow.REGIONS), regions, image);
      showRows(new TableWindow(TableWindow.SPOTS), spots, image);
      TrackDisplay.update(image, channel, options);
      return image;
    };
  }

  /** A result in 3D keeps no outlines of its slices, so those of its labels are shown. */
  private Supplier<ImagePlus> volume() throws IOException {
    Planes input = result.input(ImageOpener::series);
    ImagePlus image = image(input);
    Planes labels = ImageOpener.labels(result.folder.resolve(LabelKind.LABELS.file()));
    List<Row> regions = RowReader.read(result.folder.resolve(Records.REGIONS));
    Overlay overlay = new Overlay();
    for (Position at : input.ofChannel(result.channel(input))) {
      float[] values = Images.floats(labels.read(new Position(1, at.slice, at.frame)));
      Labels plane = new Labels(new Box(0, 0, labels.width(), labels.height()));
      Arrays.setAll(plane.values, i -> (int) values[i]);
      LabelRuns runs = new LabelRuns(plane);
      List<Box> bounds = runs.bounds();
      for (int number : runs.distinct()) {
        Roi section = ObjectRois.numbered(outline(plane, number, bounds.get(number - 1)), number);
        section.setStrokeColor(RoiColours.ofNumber(number));
        overlay.add(
            Rois.place(section, ObjectRois.name(at.frame, number, at.channel), at, input.last()));
      }
    }
    image.setOverlay(overlay);
    return () -> {
      Windows.show(image);
      showRows(TableWindow.forVolumes(TableWindow.VOLUMES), regions, image);
      return image;
    };
  }

  /** The input of points or of a profile is a table, so the result's preview stands for it. */
  private Supplier<ImagePlus> preview() throws IOException {
    ImagePlus image =
        new ImagePlus(
            result.folder.getFileName().toString(),
            ImageIO.read(
                new ByteArrayInputStream(
                    Files.readAllBytes(result.folder.resolve(PreviewSheet.FILE)))));
    List<Row> rows = result.rows(result.command().equals("profile") ? "breaks.csv" : "regions.csv");
    return () -> {
      Windows.show(image);
      showRows(TableWindow.forRows(TableWindow.REGIONS), rows, image);
      return image;
    };
  }

  /** The input, which is virtual if it would take more than a quarter of the memory. */
  private ImagePlus image(Planes input) {
    MemoryLimits.checkPlane(input.width(), input.height());
    ImagePlus virtual = PlaneImage.of(input, at -> PlaneImage.plane(input, at));
    virtual.setTitle(result.folder.getFileName().toString());
    boolean fits = virtual.getSizeInBytes() < Runtime.getRuntime().maxMemory() / 4.0;
    ImagePlus image = fits ? Windows.load(virtual, virtual.getTitle(), Monitor.NONE) : virtual;
    if (image.getNChannels() == 1 || image.getBitDepth() == 24) {
      return image;
    }
    CompositeImage channels = new CompositeImage(image, IJ.GRAYSCALE);
    channels.resetDisplayRanges();
    return channels;
  }

  private static Roi outline(Labels labels, int number, Box box) {
    ByteProcessor mask = new ByteProcessor(box.width, box.height);
    box.forEach((x, y, i) -> mask.set(i, labels.at(x, y) == number ? 1 : 0));
    mask.setThreshold(1, 1, ImageProcessor.NO_LUT_UPDATE);
    Roi outline = new ThresholdToSelection().convert(mask);
    outline.setLocation(box.x0, box.y0);
    return outline;
  }

  private static void showRows(TableWindow table, List<Row> rows, ImagePlus image) {
    table.removeImage(image.getTitle());
    table.append(rows, image.getTitle());
    if (table.table.size() > 0) {
      table.show();
    }
  }
}
