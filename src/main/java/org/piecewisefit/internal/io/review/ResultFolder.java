package org.piecewisefit.internal.io.review;

import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.io.batch.JointTable;
import org.piecewisefit.internal.io.batch.StoredResult;
import org.piecewisefit.internal.io.write.OutlineWriter;
import org.piecewisefit.internal.io.write.PreviewSheet;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.Lengths;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.tables.TextTable;

/** A result folder of this release or an earlier one, opened for reading. */
public final class ResultFolder {
  static final String REGIONS = "regions.csv";
  static final String SPOTS = "spots.csv";

  /** How many folders above a result its input is sought, if it has moved. */
  private static final int ANCESTORS = 3;

  public final Path folder;
  public final StoredResult stored;

  /** Opens a result. It throws an {@code IOException} if the folder is none. */
  public ResultFolder(Path folder) throws IOException {
    this.folder = folder.toAbsolutePath().normalize();
    stored =
        StoredResult.read(folder)
            .orElseThrow(
                () ->
                    new IOException(folder + " is not a result folder: it has no whole fit.json"));
    if (!stored.text("format").equals("1")) {
      throw new IOException(
          folder + " was written by a later release of Piecewise Fit: update the plugin");
    } else if (stored.setting("part").contains("/") && !Files.exists(folder.resolve(REGIONS))) {
      throw new IOException(
          folder + " is a part of a slide: join the parts with the command line's merge first");
    }
  }

  /** A result itself; or the results in a folder, those with the most flags first. */
  public static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IOException("there is no such folder as " + folder);
    } else if (Files.exists(folder.resolve("fit.json"))) {
      return Collections.singletonList(folder);
    }
    Map<Path, Long> flags = new TreeMap<>();
    try (DirectoryStream<Path> entries =
        Files.newDirectoryStream(
            folder,
            entry ->
                JointTable.isResult(entry) && Files.exists(entry.resolve(PreviewSheet.FILE)))) {
      for (Path entry : entries) {
        flags.put(
            entry,
            Files.exists(entry.resolve(REGIONS))
                ? TextTable.read(entry.resolve(REGIONS)).rows.stream()
                    .filter(row -> flag(row).isPresent())
                    .count()
                : 0);
      }
    }
    if (flags.isEmpty()) {
      throw new IOException(folder + " is not a result, and holds none");
    }
    return flags.keySet().stream()
        .sorted(Comparator.comparingLong(entry -> -flags.get(entry)))
        .collect(Collectors.toList());
  }

  /** The subcommand that made it. */
  public String command() {
    return stored.text("command");
  }

  /**
   * Opens the image that was fitted. If it has moved, it is sought by its name in the folders above
   * the result.
   */
  public Planes input(SeriesReader reader) throws IOException {
    String recorded = stored.text("input");
    List<Path> places = new ArrayList<>(Collections.singletonList(Paths.get(recorded)));
    String[] names = recorded.split("[/\\\\]", -1);
    for (Path above = folder.getParent();
        above != null && places.size() < 2 * ANCESTORS;
        above = above.getParent()) {
      places.add(above.resolve(names[names.length - 1]));
      places.add(
          above.resolve(names[Math.max(0, names.length - 2)] + "/" + names[names.length - 1]));
    }
    places.removeIf(file -> !Files.isRegularFile(file));
    Matcher series =
        Pattern.compile(".*-series-(\\d{1,9})(-\\d+)?").matcher(folder.getFileName().toString());
    int index =
        stored.setting("series").matches("\\d+")
            ? Integer.parseInt(stored.setting("series")) - 1
            : stored.setting("series").equalsIgnoreCase("all") && series.matches()
                ? Integer.parseInt(series.group(1)) - 1
                : 0;
    for (Path file : places) {
      List<Series> all = reader.series(file);
      if (index < all.size() && stored.hasContentOf(all.get(index).files, file)) {
        Planes planes = all.get(index).open();
        if (stored.setting("pixel-size").matches("[\\d.eE+-]+")) {
          Lengths.setPixelSize(
              planes.calibration(), Double.parseDouble(stored.setting("pixel-size")));
        }
        return planes;
      }
    }
    throw new IOException(
        places.isEmpty()
            ? "the image that was fitted is no longer at "
                + recorded
                + ": put it back, or beside "
                + folder
            : places.get(0)
                + " has changed since "
                + folder
                + " was made, so the outlines may not be its own");
  }

  /** The channel to which its objects belong. */
  public int channel(Planes image) {
    FittedChannels fitted =
        FittedChannels.of(image, stored.has("channel") ? stored.setting("channel") : "1");
    return fitted.first(image);
  }

  /** One of its tables, by the file's name; none if it has no such file. */
  public Optional<TextTable> table(String name) throws IOException {
    return Files.exists(folder.resolve(name))
        ? Optional.of(TextTable.read(folder.resolve(name)))
        : Optional.empty();
  }

  /**
   * By position, new ROIs of its objects, each with its number, flag and track; and of their cells
   * and spots.
   */
  public Map<Position, List<Roi>> rois(Planes image) throws IOException {
    List<Position> positions = image.ofChannel(channel(image));
    List<Roi> objects = RoiFiles.read(folder.resolve(OutlineWriter.OBJECTS));
    List<Map<String, String>> rows = TextTable.read(folder.resolve(REGIONS)).rows;
    if (objects.size() != rows.size()
        || rows.stream()
            .anyMatch(
                row ->
                    !(TextTable.number(row, "Plane") >= 1
                        && TextTable.number(row, "Plane") <= positions.size()
                        && TextTable.number(row, "Region") >= 1))) {
      throw new IOException(
          OutlineWriter.OBJECTS
              + " and "
              + REGIONS
              + " in "
              + folder
              + " no longer agree: one of them has been changed");
    }
    Map<Position, List<Roi>> rois = new LinkedHashMap<>();
    positions.forEach(at -> rois.put(at, new ArrayList<>()));
    for (int k = 0; k < rows.size(); k++) {
      // The first release gave a ROI no number, but every release has written both files in one
      // order.
      Roi object =
          ObjectRois.number(objects.get(k)) > 0
              ? objects.get(k)
              : ObjectRois.numbered(objects.get(k), (int) TextTable.number(rows.get(k), "Region"));
      if (ObjectRois.number(object) != TextTable.number(rows.get(k), "Region")) {
        throw new IOException(
            folder.resolve(REGIONS)
                + " has been sorted or edited, so its rows no longer match the outlines");
      }
      flag(rows.get(k)).ifPresent(flag -> ObjectRois.flag(object, flag));
      rois.get(positions.get((int) TextTable.number(rows.get(k), "Plane") - 1)).add(object);
    }
    if (Files.exists(folder.resolve(OutlineWriter.PARTS))) {
      for (Roi part : RoiFiles.read(folder.resolve(OutlineWriter.PARTS))) {
        positions.stream()
            .filter(at -> Rois.isOn(part, at, image.last()))
            .findFirst()
            .ifPresent(at -> rois.get(at).add(part));
      }
    }
    return rois;
  }

  /** The flag of a row that asks for a second look, if it has one. */
  private static Optional<String> flag(Map<String, String> row) {
    return Stream.of("Flag", "CellFlag")
        .map(heading -> row.getOrDefault(heading, ""))
        .filter(ObjectRois::isWarning)
        .findFirst();
  }

  /** Lists the images of a file. */
  public interface SeriesReader {
    List<Series> series(Path file) throws IOException;
  }
}
