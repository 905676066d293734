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
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.piecewisefit.internal.io.batch.StoredResult;
import org.piecewisefit.internal.io.batch.Study;
import org.piecewisefit.internal.io.records.ObjectRecord;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.io.records.StoredRecords;
import org.piecewisefit.internal.io.write.PreviewSheet;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.Lengths;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.RowReader;

/** A result folder of this release or an earlier one, opened for reading. */
public final class ResultFolder {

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
    } else if (stored.setting("part").contains("/")
        && !Files.exists(folder.resolve(Records.REGIONS))) {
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
            entry -> Study.isResult(entry) && Files.exists(entry.resolve(PreviewSheet.FILE)))) {
      for (Path entry : entries) {
        flags.put(
            entry,
            Files.exists(entry.resolve(Records.REGIONS))
                ? RowReader.read(entry.resolve(Records.REGIONS)).stream()
                    .filter(row -> StoredRecords.flag(row).isPresent())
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

  /** The rows of one of its tables, by the file's name; none if it has no such file. */
  public List<Row> rows(String name) throws IOException {
    return Files.exists(folder.resolve(name))
        ? RowReader.read(folder.resolve(name))
        : Collections.emptyList();
  }

  /** The records of a result in 2D of an image. */
  public Records records(Planes image) throws IOException {
    return new StoredRecords(folder, stored::wrote, image.ofChannel(channel(image)), image.last());
  }

  /**
   * By position, new ROIs of its objects, each with its number, flag and track; and of their cells
   * and spots.
   */
  public Map<Position, List<Roi>> rois(Planes image) throws IOException {
    Map<Position, List<Roi>> rois = new LinkedHashMap<>();
    image.ofChannel(channel(image)).forEach(at -> rois.put(at, new ArrayList<>()));
    List<ObjectRecord> objects = new ArrayList<>();
    records(image).forEachObject(objects::add);
    objects.forEach(object -> rois.get(object.position).add(object.outline));
    objects.forEach(object -> rois.get(object.position).addAll(object.parts));
    return rois;
  }

  /** Lists the images of a file. */
  public interface SeriesReader {
    List<Series> series(Path file) throws IOException;
  }
}
