package org.piecewisefit.internal.io.batch;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.piecewisefit.internal.io.records.Records;

/** What the {@code fit.json} of an earlier result says about its input and its options. */
public final class StoredResult {
  /** Options, and the names of the files that each adds to a result. */
  private static final String[][] OPTIONAL_FILES = {
    {"summarize", "summary\\.csv"},
    {"figure", "figure\\.svg"},
    {"cells", "cells\\.tif|parts\\.zip"},
    {"ring", "cells\\.tif|parts\\.zip"},
    {"spots", "spots\\.(csv|tif)|parts\\.zip"},
    {"track", "tracks\\.(csv|tif)"},
    {"ctc", "ctc"},
    {"edge-motion", "edges\\.csv"}
  };

  final Path folder;
  public final JsonObject record;

  private StoredResult(Path folder, JsonObject record) {
    this.folder = folder;
    this.record = record;
  }

  /** None if the folder is no result. */
  public static Optional<StoredResult> read(Path folder) {
    try (Reader in =
        Files.newBufferedReader(folder.resolve(FitJson.FILE), StandardCharsets.UTF_8)) {
      JsonObject record = JsonParser.parseReader(in).getAsJsonObject();
      boolean whole =
          record.get("input").isJsonPrimitive() && record.get("settings").isJsonObject();
      return whole ? Optional.of(new StoredResult(folder, record)) : Optional.empty();
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  /**
   * Whether some files have the content of its input. An older result knows only the size of that.
   */
  public boolean hasContentOf(List<Path> files, Path given) throws IOException {
    return record.has(FitJson.digestKey("input"))
        ? text(FitJson.digestKey("input")).equals(Job.sha256(files))
        : text("input-bytes").equals(String.valueOf(Files.size(given)));
  }

  /** Whether its input was where the job's is now. */
  boolean hasPathOf(Job job) throws IOException {
    Optional<Path> input = input();
    return input.isPresent() && Files.isSameFile(input.get(), job.file);
  }

  /** The file that is now where its input was, if there is one. */
  Optional<Path> input() {
    try {
      return Optional.of(Paths.get(text("input"))).filter(Files::exists);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /**
   * Whether its input had the job's content. Older results have no digest. Their input is known by
   * its size, and by being unchanged in its place.
   */
  boolean hasContentOf(Job job) throws IOException {
    if (record.has(FitJson.digestKey("input"))) {
      return text(FitJson.digestKey("input")).equals(job.digest());
    }
    FileTime written = Files.getLastModifiedTime(folder.resolve(FitJson.FILE));
    return text("input-bytes").equals(String.valueOf(Files.size(job.file)))
        && hasPathOf(job)
        && Files.getLastModifiedTime(job.file).compareTo(written) <= 0;
  }

  /** Whether all of its input was fitted. Older results say so only in their warnings. */
  boolean isComplete() {
    return record.has("complete")
        ? text("complete").equals("true")
        : !String.valueOf(record.get("warnings")).contains(" was not fitted: ");
  }

  /** Whether a file in its folder was written by the fit, and not added by the user. */
  public boolean wrote(String name) {
    boolean isVolume = text("command").equals("volume");
    // Results that were made before the option measure existed have no GeoJSON.
    return name.matches(
            "(regions|curves|junctions|breaks|profile)\\.csv|(labels|reconstruction)\\.tif|rois\\.zip|preview\\.png|fit\\.json")
        || (name.matches("tiles|slide\\.json") && setting("part").contains("/"))
        || (name.equals("surfaces.obj") && isVolume)
        || (name.equals(Records.GEO_JSON)
            && !isVolume
            && (record.getAsJsonObject("settings").has("measure")
                || !text("command").equals("fit")))
        || Stream.of(OPTIONAL_FILES).anyMatch(entry -> name.matches(entry[1]) && has(entry[0]));
  }

  /** Whether one of its options was set: to true, or to any value but none. */
  public boolean has(String key) {
    return !setting(key).matches("(?i)none|false");
  }

  /** The value of one of its options; none if it has no such option. */
  public String setting(String key) {
    return describe(record.getAsJsonObject("settings").get(key));
  }

  /**
   * The form of edge that its first plane had. Earlier releases chose none, and had steps by
   * default.
   */
  public String chosen(String key) {
    JsonArray planes = record.getAsJsonArray("planes");
    JsonObject first =
        planes == null || planes.size() == 0 ? new JsonObject() : planes.get(0).getAsJsonObject();
    return first.has(key) ? describe(first.get(key)) : has(key) ? setting(key) : "step";
  }

  /** The name of its folder. */
  String name() {
    return folder.getFileName().toString();
  }

  /** Its group. That of an older result is the name of its input's folder. */
  String group() {
    return record.has(FitJson.GROUP)
        ? text(FitJson.GROUP)
        : FilenameUtils.getName(FilenameUtils.getFullPathNoEndSeparator(text("input")));
  }

  /** Stores another group in it. */
  void moveToGroup(String group) throws IOException {
    if (!group.equals(group())) {
      record.addProperty(FitJson.GROUP, group);
      try (Draft draft = Draft.in(folder.toAbsolutePath().getParent())) {
        new FitJson(record).write(draft.folder);
        draft.publish(FitJson.FILE, folder);
      }
    }
  }

  /** The elements of one of its lists; none if it has no such list. */
  List<JsonElement> list(String key) {
    return record.has(key) ? record.getAsJsonArray(key).asList() : Collections.emptyList();
  }

  /** Whether corrections by hand were saved in it. */
  public boolean isCorrected() {
    return record.has(FitJson.CORRECTED);
  }

  /** How its options differ from those of a job, as in "upsample 2, not 3". */
  List<String> differences(Job job, Subcommand command) throws IOException {
    if (!text("command").equals(command.name())) {
      return Arrays.asList(text("command") + ", not " + command.name());
    }
    JsonObject stored = record.getAsJsonObject("settings");
    JsonObject defaults = FitJson.settings(command.withDefaults());
    JsonObject present = FitJson.settings(command);
    Map<String, String> digests = job.optionDigests();
    List<String> differences = new ArrayList<>();
    // The series is in the folder's name.
    present.remove("series");
    for (String key : present.keySet()) {
      // An option that did not exist yet had its default.
      JsonElement before = (stored.has(key) ? stored : defaults).get(key);
      if (digests.containsKey(key) && record.has(FitJson.digestKey(key))) {
        if (!text(FitJson.digestKey(key)).equals(digests.get(key))) {
          differences.add("another " + key);
        }
      } else if (!before.equals(present.get(key))) {
        differences.add(key + " " + describe(before) + ", not " + describe(present.get(key)));
      }
    }
    return differences;
  }

  public String text(String key) {
    return describe(record.get(key));
  }

  private static String describe(JsonElement value) {
    return value != null && value.isJsonPrimitive() ? value.getAsString() : "none";
  }
}
