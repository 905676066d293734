package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.input.ImageNames;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.internal.workflow.text.Formats;

/** Finds the start of an input in a folder, under the names that other tools give their results. */
final class StartFolder {
  /** What may follow the input's name, the most preferred first. Label images come before ROIs. */
  private static final List<String> ENDINGS =
      Arrays.asList(
          "",
          "cp_masks",
          "stardist",
          "masks?",
          "labels?",
          "seg|segmentation|segmented",
          "Object Identities",
          "Simple Segmentation",
          "rois?|RoiSet",
          "detections|annotations|objects");

  private static final String SEPARATOR = "[-_. ]";

  private StartFolder() {}

  /**
   * The one start of an input. That of an input in a subfolder lies in the subfolder of the same
   * name.
   */
  static Path find(Path root, Job job) throws IOException {
    Path folder = root.resolve(job.input.subfolder);
    List<Path> starts = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, StartFolder::isStart)) {
      files.forEach(starts::add);
    }
    for (String ending : ENDINGS) {
      Pattern name = pattern(job, ending);
      List<Path> found = new ArrayList<>();
      for (Path file : starts) {
        if (name.matcher(stem(file)).matches() && !Files.isSameFile(file, job.file)) {
          found.add(file);
        }
      }
      if (found.size() > 1) {
        throw new IOException(
            folder
                + " holds several starts for this input: "
                + found.stream()
                    .map((Path result) -> result.getFileName().toString())
                    .sorted()
                    .collect(Collectors.joining(", ")));
      } else if (found.size() == 1) {
        return found.get(0);
      }
    }
    try (Stream<Path> files = Files.list(folder)) {
      boolean hasOther =
          files
              .map((Path result) -> result.getFileName().toString())
              .anyMatch(
                  name -> name.startsWith(job.stem) && name.matches("(?is).*\\.(npy|h5|hdf5)"));
      throw new IOException(
          String.format(
                  "%s holds no start called %s, %<s_cp_masks, %<s_mask or %<s_labels",
                  folder, job.stem)
              + (hasOther ? ". " + ImageNames.EXPORT_ADVICE : ""));
    }
  }

  /** Whether a file in a folder of starts is, by its name, the start of another. */
  static boolean hasEnding(Path file) {
    String endings = String.join("|", ENDINGS.subList(1, ENDINGS.size()));
    return stem(file).matches("(?is).+" + SEPARATOR + "(" + endings + ")");
  }

  /** The name may keep the image's extension, as in QuPath's "a.tif.geojson". */
  private static Pattern pattern(Job job, String ending) {
    String whole = job.file.getFileName().toString();
    boolean isWholeFile = job.stem.equals(Formats.stem(whole));
    String names =
        Stream.of(
                job.stem,
                isWholeFile ? whole : job.stem,
                job.stem.replaceFirst("(?i)\\.ome\\b", ""))
            .map(Pattern::quote)
            .collect(Collectors.joining("|", "(", ")"));
    return Pattern.compile(ending.isEmpty() ? names : names + SEPARATOR + "(?i:" + ending + ")");
  }

  private static boolean isStart(Path file) {
    return Files.isRegularFile(file) && (ImageNames.isImage(file) || RoiFiles.isRois(file));
  }

  private static String stem(Path file) {
    return Formats.stem(file.getFileName().toString());
  }
}
