package org.piecewisefit.internal.io.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.gui.Roi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.tables.Row;
import org.piecewisefit.internal.workflow.tables.Table;

/** Reads the stored result of each release, and writes it again. */
class RecordsTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final Position ONLY = new Position(1, 1, 1);

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"445c5df", "52804a4", "bb288b7"})
  void tablesAreWrittenAsTheyWereRead(String release) throws IOException {
    Records stored = open(RELEASED.resolve(release));

    copy(stored);

    assertThat(stored.headings()).containsKeys(Records.REGIONS, Records.CURVES, Records.JUNCTIONS);
    for (String table : stored.headings().keySet()) {
      assertThat(folder.resolve(table))
          .hasSameBinaryContentAs(RELEASED.resolve(release + "/" + table));
    }
    assertThat(objects(open(folder)))
        .extracting(object -> ObjectRois.number(object.outline))
        .containsExactly(1, 2);
  }

  @Test
  void anotherNumberReachesTheRowTheOutlineAndTheCell() throws IOException {
    ObjectRecord object = objects(open(RELEASED.resolve("bb288b7"))).get(1).renumbered(7);

    assertThat(object.number()).isEqualTo(7);
    assertThat(object.row.text("Name")).isEqualTo("0001-0007").isEqualTo(object.outline.getName());
    assertThat(ObjectRois.number(object.outline)).isEqualTo(7);
    assertThat(object.parts).extracting(Roi::getName).containsExactly("0001-0007-cell");
    assertThat(object.parts).extracting(ObjectRois::owner).containsExactly(7);
  }

  @Test
  void aCurveThatLosesItsLeftRegionIsTurnedRound() {
    Table<Integer> points =
        new Table<>(() -> Stream.of(10, 20))
            .number("X", x -> x)
            .number("Left", x -> 1)
            .number("Right", x -> 2)
            .number("Jump", x -> 30)
            .number("Curvature", x -> 0.5);
    CurveRecord curve = new CurveRecord(points.values().toList());

    Row first = curve.renumbered(number -> number == 1 ? 0 : 5).orElseThrow().points.get(0);

    assertThat(points.headings()).map(first::text).containsExactly("20", "5", "0", "-30", "-0.5");
    assertThat(curve.renumbered(number -> 0)).isEmpty();
  }

  @Test
  void rowsThatWereSortedAreRefused() throws IOException {
    copy(open(RELEASED.resolve("bb288b7")));
    List<String> lines = Files.readAllLines(folder.resolve(Records.REGIONS));
    Collections.swap(lines, 1, 2);
    Files.write(folder.resolve(Records.REGIONS), lines);

    assertThatThrownBy(() -> objects(open(folder))).hasMessageContaining("sorted or edited");
  }

  private void copy(Records records) throws IOException {
    try (RecordWriter writer = new RecordWriter(folder, true, true)) {
      writer.beginTables(records);
      records.forEachObject(writer::addObject);
      records.forEachCurve(writer::addCurve);
      records.forEachJunction(writer::addJunction);
    }
  }

  private static Records open(Path result) throws IOException {
    return new StoredRecords(result, name -> true, List.of(ONLY), ONLY);
  }

  private static List<ObjectRecord> objects(Records records) throws IOException {
    List<ObjectRecord> objects = new ArrayList<>();
    records.forEachObject(objects::add);
    return objects;
  }
}
