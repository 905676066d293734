package org.piecewisefit.internal.io.batch;

import com.google.gson.JsonObject;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.function.IOConsumer;
import org.piecewisefit.internal.io.write.PreviewSheet;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.internal.workflow.text.Markup;

/**
 * The report of a study: one file of HTML, with no script and no reference to the network. Its size
 * does not grow with the number of images.
 */
final class StudyReport {
  static final String FIRST_LINE =
      "<!DOCTYPE html><meta charset=utf-8><meta name=generator content='Piecewise Fit'>";

  private static final String STYLE =
      "body{font:15px/1.45 sans-serif;max-width:1100px;margin:2em auto;padding:0 1em;color:#222}"
          + "table{border-collapse:collapse}th,td{text-align:left;padding:0 12px 0 0;border-bottom:1px solid #ddd}"
          + "svg{display:block;overflow:visible}text{font:12px sans-serif;text-anchor:middle}path{stroke-linecap:round}"
          + ".object{stroke:#bbb;stroke-width:3}.image{stroke:#0072b2;stroke-width:7;opacity:.8}.mean{stroke:#000;stroke-width:2}.tick{stroke:#888}"
          + "figure{display:inline-block;vertical-align:top;width:340px;margin:0 12px 12px 0;overflow-wrap:anywhere}img{max-width:100%}";

  /** The columns that are compared. */
  private static final String MAIN =
      "Count|Area|Volume|Diameter|Circ\\.|Sphericity|Mean|(Mean|Ratio)_C\\d+|CellArea|Spots|Speed";

  /** The most previews, their longer side in pixels, and the most items of any list. */
  private static final int PREVIEWS = 24;

  private static final int PREVIEW_SIDE = 480;
  private static final int MAX_ITEMS = 30;

  private final List<StoredResult> results;
  private final Groups groups;

  StudyReport(List<StoredResult> results, Groups groups) {
    this.results = results;
    this.groups = groups;
  }

  void write(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          FIRST_LINE
              + "\n<title>Piecewise Fit report</title><style>"
              + STYLE
              + "</style>\n<h1>Piecewise Fit report</h1>");
      out.write(
          "<p>"
              + groups.objects()
              + " objects in "
              + Formats.count(results.size(), "image")
              + ". All numbers are in regions.csv and groups.csv, beside this file.");
      out.write(
          "<h2>Groups</h2><p>Grey dots are objects, and blue ones the means of images; of many, a sample is drawn. The black cross is the mean of those means, with its 95% confidence interval."
              + " A difference whose interval holds zero may be chance. An interval needs two images or more.\n");
      Map<List<String>, List<Measurement>> columns =
          groups
              .measurements()
              .filter(own -> own.column.matches(MAIN))
              .collect(
                  Collectors.groupingBy(
                      own -> Arrays.asList(own.column, own.unit),
                      LinkedHashMap::new,
                      Collectors.toList()));
      for (List<Measurement> column : columns.values()) {
        out.write(new Comparison(column).html());
      }
      out.write(
          "<h2>Images, the most doubtful first</h2><p>In ImageJ, Open Fit Result shows each image of this folder, ready to be corrected.</p>\n");
      IOConsumer.forEach(
          results.stream()
              .sorted(Comparator.comparingInt(result -> -doubts(result)))
              .limit(PREVIEWS),
          result -> out.write(figure(result)));
      out.write(
          "<h2>Warnings</h2>"
              + warnings()
              + "\n<h2>Methods</h2><p>"
              + Markup.escape(methods())
              + "\n");
    }
  }

  /** A warning counts as ten flags. */
  private int doubts(StoredResult result) {
    return groups.flagged.getOrDefault(result, 0) + 10 * result.list("warnings").size();
  }

  private String figure(StoredResult result) throws IOException {
    File file = result.folder.resolve(PreviewSheet.FILE).toFile();
    BufferedImage whole = file.isFile() ? ImageIO.read(file) : null;
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    if (whole != null) {
      double scale =
          Math.min(1, (double) PREVIEW_SIDE / Math.max(whole.getWidth(), whole.getHeight()));
      BufferedImage picture =
          new BufferedImage(
              (int) Math.ceil(scale * whole.getWidth()),
              (int) Math.ceil(scale * whole.getHeight()),
              BufferedImage.TYPE_3BYTE_BGR);
      Graphics2D pen = picture.createGraphics();
      pen.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
      pen.drawImage(whole, 0, 0, picture.getWidth(), picture.getHeight(), null);
      try (ImageOutputStream buffer = new MemoryCacheImageOutputStream(jpeg)) {
        ImageIO.write(picture, "jpeg", buffer);
      }
    }
    return Markup.of(
        "<figure><img alt='' src='data:image/jpeg;base64,%s'><figcaption><b>%s</b><br>%s; %s, %s%s</figcaption></figure>\n",
        Base64.getEncoder().encodeToString(jpeg.toByteArray()),
        result.name(),
        result.group(),
        Formats.count(groups.flagged.getOrDefault(result, 0), "flag"),
        Formats.count(result.list("warnings").size(), "warning"),
        result.isCorrected() ? "; corrected" : "");
  }

  private String warnings() {
    Map<String, List<String>> images = new LinkedHashMap<>();

    List<String> round =
        results.stream()
            .filter(result -> result.chosen("rim").equals("round"))
            .map(StoredResult::name)
            .collect(Collectors.toList());
    if (!round.isEmpty() && round.size() < results.size()) {
      images.put(
          "Their objects were fitted with round rims, and those of the other images with steps. That alone changes areas by up to a tenth. To compare sizes, fit all with one value of rim.",
          round);
    }
    results.forEach(
        result ->
            result
                .list("warnings")
                .forEach(
                    warning ->
                        images
                            .computeIfAbsent(warning.getAsString(), unused -> new ArrayList<>())
                            .add(result.name())));
    return images.isEmpty()
        ? "<p>None."
        : images.entrySet().stream()
            .limit(MAX_ITEMS)
            .map(entry -> "<li>" + Markup.escape(some(entry.getValue()) + ": " + entry.getKey()))
            .collect(
                Collectors.joining(
                    "\n",
                    "<ul>",
                    "</ul>"
                        + (images.size() > MAX_ITEMS
                            ? "<p>Each result's fit.json has all of its warnings."
                            : "")));
  }

  private String methods() {
    List<String> options =
        results.stream()
            .flatMap(result -> result.record.getAsJsonObject("settings").keySet().stream())
            .distinct()
            .filter(
                key ->
                    results.stream()
                            .anyMatch(
                                result ->
                                    result.has(key)
                                        && !result.setting(key).matches("auto|default|0"))
                        && !key.matches("part|subsets"))
            .map(key -> key + " " + values(result -> FilenameUtils.getName(result.setting(key))))
            .collect(Collectors.toList());
    String chosen =
        Stream.of("polarity", "border", "rim")
            .filter(key -> results.stream().anyMatch(result -> !result.list("planes").isEmpty()))
            .map(key -> key + " " + values(result -> result.chosen(key)))
            .collect(Collectors.joining(", "));
    List<JsonObject> corrections =
        results.stream()
            .filter(StoredResult::isCorrected)
            .map(result -> result.record.getAsJsonObject(FitJson.CORRECTED))
            .collect(Collectors.toList());
    ToIntFunction<String> total =
        key -> corrections.stream().mapToInt(counts -> counts.get(key).getAsInt()).sum();
    return "Objects were outlined and measured with Piecewise Fit "
        + values(result -> result.text("version"))
        + ", which fits smooth surfaces that meet along smooth curves to the pixels"
        + " (D. Levin, Constructing approximations to bivariate piecewise-smooth functions, Axioms 13(7):428, 2024). The options were: "
        + String.join(", ", options)
        + "; all others were automatic or off. "
        + (chosen.isEmpty() ? "" : "The fits used " + chosen + ". ")
        + (corrections.isEmpty()
            ? "No outline was corrected by hand."
            : "In "
                + Formats.count(corrections.size(), "image")
                + ", corrections by hand removed "
                + Formats.count(total.applyAsInt("removed"), "object")
                + " and added "
                + total.applyAsInt("added")
                + ".")
        + " Objects that the frame cuts were counted, but left out of sizes and shapes. The image was the unit of replication: a group's value is the mean of its images' means."
        + " Confidence intervals are Student's for means and Welch's for differences, with no correction for multiple comparisons.";
  }

  /** The value that all results have; or each value, with the number that have it. */
  private String values(Function<StoredResult, String> value) {
    Map<String, Integer> counts = new TreeMap<>();
    results.forEach(result -> counts.merge(value.apply(result), 1, Integer::sum));
    return counts.entrySet().stream()
        .limit(MAX_ITEMS)
        .map(
            entry ->
                entry.getKey()
                    + (counts.size() > 1
                        ? " (" + Formats.count(entry.getValue(), "image") + ")"
                        : ""))
        .collect(Collectors.joining(" or "));
  }

  private static String some(List<String> names) {
    return names.size() > 3
        ? String.join(", ", names.subList(0, 3)) + " and " + (names.size() - 3) + " more"
        : String.join(", ", names);
  }
}
