package org.piecewisefit.internal.io.batch;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import ij.measure.Calibration;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.run.FrameSummary;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.run.PlaneSummary;
import org.piecewisefit.internal.workflow.run.VolumeRun;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Profile;
import org.piecewisefit.result.Report;

/** The record of a result, {@code fit.json}. */
public final class FitJson {
  /** Raised only if a key changes its meaning or goes. */
  private static final int FORMAT = 1;

  static final String FILE = "fit.json";
  static final String GROUP = "group";

  /** The key that a result has once corrections were saved in it. */
  public static final String CORRECTED = "corrected";

  private static final int DIGITS = 6;

  private final JsonObject root;

  /** Starts a record with the input and with the subcommand's options as they were given. */
  public FitJson(Job job, Subcommand command) throws IOException {
    root = new JsonObject();
    root.addProperty("format", FORMAT);
    root.addProperty("version", version());
    root.addProperty("command", command.name());
    root.addProperty("input", job.file.toRealPath().toString());
    root.addProperty(GROUP, job.group);
    root.addProperty("input-bytes", Files.size(job.file));
    root.addProperty(digestKey("input"), job.digest());
    job.optionDigests().forEach((key, digest) -> root.addProperty(digestKey(key), digest));
    root.add("settings", settings(command));
  }

  /** A record that was stored earlier. */
  public FitJson(JsonObject root) {
    this.root = root;
  }

  /** The record of a part of a slide, as the beginning of the whole slide's. */
  public static FitJson ofPart(Path folder) throws IOException {
    JsonObject root =
        StoredResult.read(folder)
            .orElseThrow(() -> new IOException(folder + " is not a result folder"))
            .record;
    root.getAsJsonObject("settings").addProperty("part", "all");
    Stream.of("complete", "warnings").forEach(root::remove);
    return new FitJson(root);
  }

  /**
   * Whether a folder holds a result of the same content, with the same options and the same
   * release.
   */
  public boolean isSameFitAs(Path folder) {
    return StoredResult.read(folder)
        .filter(
            other ->
                Stream.of(
                            "version",
                            digestKey("input"),
                            digestKey("roi"),
                            digestKey("detector"),
                            digestKey("cell-detector"))
                        .allMatch(key -> Objects.equals(root.get(key), other.record.get(key)))
                    && withoutPaths(root).equals(withoutPaths(other.record)))
        .isPresent();
  }

  private static JsonObject withoutPaths(JsonObject record) {
    JsonObject settings = record.getAsJsonObject("settings").deepCopy();
    Stream.of("part", "roi", "detector", "cell-detector").forEach(settings::remove);
    return settings;
  }

  /** Adds the descriptions of the planes. */
  public FitJson with(JsonArray planes) {
    root.add("planes", planes);
    return this;
  }

  /** The key of the digest of the input, or of the file that an option names. */
  static String digestKey(String file) {
    return file + "-sha256";
  }

  static JsonObject settings(Subcommand command) {
    JsonObject settings = new JsonObject();
    // These change no result, so they must not change this file.
    Option.without(command.options(), "threads", "input", "out", "overwrite", "resume", "group-by")
        .forEach(option -> add(settings, option));
    return settings;
  }

  public static String version() {
    String version = FitJson.class.getPackage().getImplementationVersion();
    return version == null ? "unpackaged" : version;
  }

  /** Adds the scale, and what the fit of each plane chose and found. */
  public FitJson with(PlaneRun result) {
    addScale(result.image.calibration());
    JsonArray planes = new JsonArray();
    result.summaries.forEach(summary -> planes.add(describe(summary, result.channels.numbers)));
    return with(planes).ended(result.failures.isEmpty(), result.warnings());
  }

  /** Adds the scale of a fit in 3D, and what the fit of each frame found. */
  public FitJson with(VolumeRun run) {
    addScale(run.image.calibration());
    root.addProperty("slice-spacing", run.image.calibration().pixelDepth);
    JsonArray frames = new JsonArray();
    for (FrameSummary summary : run.summaries) {
      JsonObject json = new JsonObject();
      json.addProperty("frame", summary.totals.position.frame);
      json.addProperty("regions", summary.totals.regions);
      add(json, "lateral-blur", summary.lateralBlur);
      add(json, "axial-blur", summary.axialBlur);
      add(json, "noise", summary.noise);
      json.addProperty("stop", Formats.of(summary.stop));
      add(json, "tails", summary.tails);
      frames.add(json);
    }
    root.add("frames", frames);
    return ended(run.failures.isEmpty(), run.warnings());
  }

  /** Adds the size of the pixels. */
  public void addScale(Calibration scale) {
    root.addProperty("unit", scale.getUnit());
    root.addProperty("pixel-width", scale.pixelWidth);
    root.addProperty("pixel-height", scale.pixelHeight);
  }

  /** Adds what the fit of a profile found. */
  public FitJson with(Profile profile) {
    root.addProperty("breaks", profile.breaks().size());
    add(root, "residual", profile.residual());
    return ended(true, profile.warnings());
  }

  /** Adds whether all of the input was fitted, and the warnings. */
  public FitJson ended(boolean complete, List<String> sentences) {
    root.addProperty("complete", complete);
    JsonArray warnings = new JsonArray();
    sentences.forEach(warnings::add);
    root.add("warnings", warnings);
    return this;
  }

  public void write(Path folder) throws IOException {
    String text =
        new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create()
            .toJson(root);
    Files.write(folder.resolve(FILE), (text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /** What the fit of a plane chose and found, in the channels of some numbers. */
  public static JsonObject describe(PlaneSummary summary, List<Integer> numbers) {
    Report report = summary.report;
    JsonObject json = new JsonObject();
    json.addProperty("plane", summary.plane);
    json.addProperty("regions", summary.totals.regions);
    json.addProperty("curves", summary.curves);
    json.addProperty("polarity", Formats.of(report.polarity()));
    json.addProperty("envelope", Formats.of(report.envelope()));
    add(json, "min-jump", report.minJump());
    add(json, "blur", report.blur());
    add(json, "noise", report.noise());
    add(json, "smoothing", report.smoothing());
    add(json, "curve-knots", report.curveKnots());
    add(json, "surface-knots", report.surfaceKnots());
    add(json, "background-knots", report.backgroundKnots());
    add(json, "residual", report.residual());
    json.addProperty("stop", Formats.of(report.stop()));
    add(json, "tails", report.tails());
    add(json, "tail-width", report.tailWidth());
    json.addProperty("border", Formats.of(report.border()));
    json.addProperty("rim", Formats.of(report.rim()));
    if (numbers.size() > 1) {
      JsonArray channels = new JsonArray();
      for (int k = 0; k < numbers.size(); k++) {
        channels.add(describe(numbers.get(k), summary.reports.get(k)));
      }
      json.add("channels", channels);
    }
    return json;
  }

  private static JsonObject describe(int channel, Report report) {
    JsonObject json = new JsonObject();
    json.addProperty("channel", channel);
    add(json, "blur", report.blur());
    add(json, "noise", report.noise());
    add(json, "residual", report.residual());
    add(json, "tails", report.tails());
    add(json, "tail-width", report.tailWidth());
    return json;
  }

  private static void add(JsonObject json, String key, double value) {
    json.addProperty(
        key, Double.isFinite(value) ? new BigDecimal(Formats.of(value, DIGITS)) : null);
  }

  private static void add(JsonObject json, Option option) {
    String text = option.text();
    if (option.isFlag()) {
      json.addProperty(option.key(), Boolean.valueOf(text));
    } else if (!option.isFile() && text.matches("-?\\d*\\.?\\d+([eE][-+]?\\d{1,3})?")) {
      json.addProperty(option.key(), new BigDecimal(text));
    } else {
      json.addProperty(option.key(), text.isEmpty() ? null : text);
    }
  }
}
