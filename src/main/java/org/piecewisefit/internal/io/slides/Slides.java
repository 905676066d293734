package org.piecewisefit.internal.io.slides;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.io.batch.Draft;
import org.piecewisefit.internal.io.batch.FitJson;
import org.piecewisefit.internal.io.batch.Outcome;
import org.piecewisefit.internal.workflow.run.SharedProgress;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Monitor;

/**
 * Fits a slide tile by tile: at once, or in parts that are merged later. Both ways give the same
 * files.
 */
public final class Slides {
  private static final String TILES = "tiles";

  private Slides() {}

  /** Fits all tiles, and writes the result into an empty folder. */
  public static Outcome fit(TileFitter fitter, FitJson record, Path folder, Monitor monitor)
      throws IOException {
    int count = fitter.layout.tiles();
    try (SlideFiles files = new SlideFiles(fitter.layout, folder);
        Workers workers = new Workers(1, monitor)) {
      SharedProgress progress = new SharedProgress(workers, count);
      for (int tile = 0; tile < count; tile++) {
        Path own = folder.resolve(TILES);
        fitter.fit(tile, own, progress.of(tile));
        files.add(tile, own);
        PathUtils.deleteDirectory(own);
      }
      return files.finish(record);
    }
  }

  /** Fits the tiles of one part. */
  public static Outcome fit(
      TileFitter fitter, Part part, FitJson record, Path folder, Monitor monitor)
      throws IOException {
    int[] tiles =
        IntStream.range(0, fitter.layout.tiles())
            .filter(tile -> Part.having(tile, part.count) == part.number)
            .toArray();
    try (Workers workers = new Workers(1, monitor)) {
      SharedProgress progress = new SharedProgress(workers, tiles.length);
      for (int k = 0; k < tiles.length; k++) {
        fitter.fit(tiles[k], tile(folder, tiles[k]), progress.of(k));
      }
    }
    Json.write(fitter.layout, SlideLayout.class, folder.resolve(SlideLayout.FILE));
    record.ended(true, Collections.emptyList()).write(folder);
    return new Outcome(
        tiles.length + " of " + Formats.count(fitter.layout.tiles(), "tile"),
        Collections.emptyList(),
        true);
  }

  /** Whether a result folder holds a part of a slide. */
  public static boolean isPart(Path folder) {
    return Files.exists(folder.resolve(SlideLayout.FILE));
  }

  /** The name of the slide of which a folder holds a part. */
  public static String nameOf(Path part) throws IOException {
    return Part.slide(part);
  }

  /** Joins all parts of one slide into a result. One that is there already stays. */
  public static Outcome merge(List<Path> folders, Path target) throws IOException {
    FitJson record = FitJson.ofPart(folders.get(0));
    if (record.isSameFitAs(target)) {
      return new Outcome("merged earlier", Collections.emptyList(), true);
    } else if (Files.exists(target)) {
      throw new IOException(target + " holds something else: give another --out");
    }
    Map<Integer, Path> parts = byNumber(folders, record);
    SlideLayout layout = SlideLayout.read(folders.get(0));
    try (Draft draft = Draft.in(target.getParent())) {
      Outcome outcome;
      try (SlideFiles files = new SlideFiles(layout, draft.folder)) {
        for (int tile = 0; tile < layout.tiles(); tile++) {
          files.add(tile, tile(parts.get(Part.having(tile, parts.size())), tile));
        }
        outcome = files.finish(record);
      }
      Files.move(draft.folder, target, StandardCopyOption.ATOMIC_MOVE);
      return outcome;
    }
  }

  private static Map<Integer, Path> byNumber(List<Path> folders, FitJson record)
      throws IOException {
    int count = Part.of(folders.get(0)).count;
    Map<Integer, Path> parts = new HashMap<>();
    for (Path folder : folders) {
      if (Part.of(folder).count != count || !record.isSameFitAs(folder)) {
        throw new IOException(
            folder
                + " and "
                + folders.get(0)
                + " differ in their input, options, release or number of parts");
      }
      parts.put(Part.of(folder).number, folder);
    }
    String missing =
        IntStream.rangeClosed(1, count)
            .filter(number -> !parts.containsKey(number))
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(", "));
    if (!missing.isEmpty()) {
      throw new IOException("of its " + count + " parts, these are missing: " + missing);
    }
    return parts;
  }

  private static Path tile(Path part, int tile) {
    return part.resolve(TILES).resolve(String.valueOf(tile));
  }
}
