package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.piecewisefit.testing.Drawing.camera;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.flower;
import static org.piecewisefit.testing.Shapes.onRamp;
import static org.piecewisefit.testing.Shapes.union;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Scenes;

/**
 * Compares the tables for one drawn image of each model with those in {@code
 * src/test/resources/stored}, so that no change alters a result unnoticed.
 *
 * <p>The new tables are left in {@code target/stored}. If a change is meant to alter them, check
 * the differences and copy them over the stored ones.
 */
class StoredResultsTest {
  /** Allows for rounding that differs between processors. It is far below any standard error. */
  private static final double TOLERANCE = 1e-3;

  static Stream<Arguments> cases() {
    Scenes corner = Scenes.corner(25.3, 22.8, 60);
    DoubleBinaryOperator lobed = onRamp(flower(24, 23, 14, 3, 0.15), 100);
    DoubleBinaryOperator pair = onRamp(union(disc(15, 22, 10), disc(32, 25, 10)), 100);
    return Stream.of(
        Arguments.of("jump", camera(48, 48, 1.2, lobed), "--model jump"),
        Arguments.of("split", camera(48, 48, 1, pair), "--split"),
        Arguments.of("point", Drawing.points(48, 48, lobed), "--sampling point"),
        Arguments.of("3-corner", camera(48, 48, 1, corner.jumps(90)), "--model 3-corner"),
        Arguments.of(
            "regions", camera(64, 64, 1, Scenes.grains(2, 64).jumps(60)), "--model regions"),
        Arguments.of("crease", Drawing.points(48, 48, corner.creases(8)), "--model crease"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void tablesEqualTheStoredOnes(String name, Drawing clean, String options, @TempDir Path folder)
      throws IOException {
    Cli cli = new Cli(folder);
    Stream<Object> command = Stream.of("fit", cli.save(name + ".tif", clean.noisy(3, 1)));
    assertThat(cli.run(Stream.concat(command, Stream.of(options.split(" "))).toArray()).status())
        .isZero();
    List<String> tables = List.of("curves.csv", "regions.csv", "junctions.csv");
    Path latest = Files.createDirectories(Path.of("target/stored", name));
    for (String table : tables) {
      Files.copy(
          cli.out().resolve(name).resolve(table),
          latest.resolve(table),
          StandardCopyOption.REPLACE_EXISTING);
    }
    for (String table : tables) {
      assertSameTable(latest.resolve(table), Path.of("src/test/resources/stored", name, table));
    }
  }

  private static void assertSameTable(Path actual, Path stored) throws IOException {
    List<String> rows = Files.readAllLines(actual);
    List<String> storedRows = Files.readAllLines(stored);
    assertThat(rows).as("the rows of %s", actual).hasSameSizeAs(storedRows);
    for (int row = 0; row < rows.size(); row++) {
      String[] cells = rows.get(row).split(",");
      String[] expected = storedRows.get(row).split(",");
      assertThat(cells).hasSameSizeAs(expected);
      for (int k = 0; k < cells.length; k++) {
        String place = actual + ", line " + (row + 1) + ", column " + (k + 1);
        if (expected[k].matches("-?[\\d.]+(E[-+]\\d+)?")) {
          assertThat(Double.parseDouble(cells[k]))
              .as(place)
              .isCloseTo(Double.parseDouble(expected[k]), within(TOLERANCE));
        } else {
          assertThat(cells[k]).as(place).isEqualTo(expected[k]);
        }
      }
    }
  }
}
