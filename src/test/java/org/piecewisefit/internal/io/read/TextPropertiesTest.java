package org.piecewisefit.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import ij.gui.Roi;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.io.records.ObjectRecord;
import org.piecewisefit.internal.io.records.RecordWriter;
import org.piecewisefit.internal.io.records.Records;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.RoiFiles;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.Table;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.testing.Damage;

/** Tables and GeoJSON with random content. */
class TextPropertiesTest {
  private static final Path TABLE = Damage.scratch("a.csv");
  private static final Path GEOJSON = Damage.scratch(Records.GEO_JSON);

  @Property(seed = "1")
  void aTableInAnyDialectReadsBackTheSame(@ForAll long seed) throws IOException {
    double[][] columns = writeTable(new Random(seed));
    assertThat(TableFiles.open(TABLE).points("auto", "auto", "auto")).isDeepEqualTo(columns);
  }

  @Property(seed = "2", tries = 1000)
  void aDamagedTableGivesOurOwnError(@ForAll long seed) throws IOException {
    writeTable(new Random(seed));
    Damage.isTakenWell(TABLE, seed, () -> TableFiles.open(TABLE).points("auto", "auto", "auto"));
  }

  @Property(seed = "3")
  void aRegionReadsBackWithItsNameItsPlaceAndItsHole(
      @ForAll @StringLength(min = 1, max = 12) @CharRange(from = ' ', to = '\u4fff') String name,
      @ForAll @IntRange(max = 5000) int left,
      @ForAll boolean hasHole)
      throws IOException {
    writeRegion("a" + name, left, hasHole);
    Roi roi = RoiFiles.read(GEOJSON).get(0);
    assertThat(roi.getName()).isEqualTo("a" + name);
    assertThat(roi.getBounds()).isEqualTo(new Rectangle(left, 10, 20, 20));
    assertThat(roi.getContainedPoints()).hasSize(hasHole ? 300 : 400);
  }

  @Property(seed = "4", tries = 1000)
  void damagedGeoJsonGivesOurOwnError(@ForAll long seed) throws IOException {
    writeRegion("a", 30, true);
    Damage.isTakenWell(GEOJSON, seed, () -> RoiFiles.read(GEOJSON));
  }

  private static double[][] writeTable(Random random) throws IOException {
    String separator = List.of(",", ";", "\t", "|", " ").get(random.nextInt(5));
    String point = separator.equals(",") || random.nextBoolean() ? "." : ",";
    String end = random.nextBoolean() ? "\n" : "\r\n";
    double[][] columns = new double[3][3 + random.nextInt(8)];
    Stream.of(columns)
        .forEach(column -> Arrays.setAll(column, k -> random.nextInt(-99_999, 99_999) / 100.0));
    StringBuilder text = new StringBuilder(random.nextBoolean() ? "# a comment" + end : "");
    text.append(random.nextBoolean() ? String.join(separator, "x", "y", "value") + end : "");
    for (int k = 0; k < columns[0].length; k++) {
      text.append(
              String.format(
                      Locale.ROOT,
                      "%.2f%4$s%.2f%4$s%.2f",
                      columns[0][k],
                      columns[1][k],
                      columns[2][k],
                      separator)
                  .replace(".", point))
          .append(end);
    }
    Files.writeString(
        TABLE, text, random.nextBoolean() ? StandardCharsets.UTF_8 : StandardCharsets.UTF_16);
    return columns;
  }

  private static void writeRegion(String name, int left, boolean hasHole) throws IOException {
    GEOJSON.resolveSibling(Records.OUTLINES).toFile().deleteOnExit();
    List<Polyline> rings =
        new ArrayList<>(List.of(ring(left, 10, left, 30, left + 20, 30, left + 20, 10)));
    if (hasHole) {
      rings.add(ring(left + 5, 15, left + 15, 15, left + 15, 25, left + 5, 25));
    }
    Roi outline = Rois.area(rings);
    outline.setName(name);
    Row row = new Table<>(() -> Stream.of(400)).number("Area", area -> area).values(400);
    try (RecordWriter writer = new RecordWriter(GEOJSON.getParent(), false, true)) {
      writer.addObject(new ObjectRecord(new Position(1, 1, 1), row, outline, List.of(), List.of()));
    }
  }

  private static Polyline ring(double... corners) {
    return new ArrayPolyline(
        IntStream.rangeClosed(0, 4)
            .mapToObj(k -> new Coordinate(corners[2 * k % 8], corners[2 * k % 8 + 1]))
            .toArray(Coordinate[]::new));
  }
}
