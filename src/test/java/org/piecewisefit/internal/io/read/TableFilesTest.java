package org.piecewisefit.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people save them. */
class TableFilesTest {
  private static final String CLEAN = "x,y,value\n0.5,2,-1500\n1.25,3,7\n";
  private static final double[][] NUMBERS = {{0.5, 1.25}, {2, 3}, {-1500, 7}};

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "x;y;value\r\n0,5;2;-1,5e3\r\n1,25;3;7\r\n",
        "x\ty\tvalue\r0,5\t2\t-1500\r1,25\t3\t7",
        "Scan 3, sample B\n\nX (um),Y (um),Z\n,,\n0.5,2,-1500\n\n1.25,3,7\n,,\n",
        "VALUE,Y,X\n-1500,2,0.5\n7,3,1.25\n",
        "\"x\",\"y\",\"value\"\n\"0,5\",\"2\",\"-1500\"\n\"1,25\",\"3\",\"7\"\n",
        " ,Label,Area,Mean,X,Y\n1,\"a,b.tif\",9,-1500,0.5,2\n2,c.tif,9,7,1.25,3\n",
        " \ta\tb\tc\n1\t0.5\t2\t-1500\n2\t1.25\t3\t7\n",
        "# x y value\n  0.5   2  -1500\n# a remark\n  1.25  3  7\n",
        "0.5, 2, -1500,\n1.25, 3, 7,\n",
        "x (um) y (um) value\n0,5 2,0 -1500,0\n1,25 3,0 7,0\n",
        "# Scan 3 of 12\n% 4 5 6\n0.5 2 -1500 # first 1\n1.25 3 7\n",
        "Scan 3 of 12\nx y value\n0.5 2 -1500\n1.25 3 7\n",
        "x,y,value,note\n0.5,2,-1500,\"two\n1,2,3 \"\"lines\"\"\"\n1.25,3,7,5\" wide\n"
      })
  void everyUsualFormGivesTheSameNumbers(String text) throws IOException {
    assertThat(read(text, "UTF-8")).isDeepEqualTo(NUMBERS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void everyEncodingThatAMarkNames(String encoding) throws IOException {
    assertThat(read("\ufeff" + CLEAN, encoding)).isDeepEqualTo(NUMBERS);
    assertThat(read(CLEAN.replace("x", "x [\u00b5m]"), "windows-1252")).isDeepEqualTo(NUMBERS);
  }

  /** In each table the positions are 1, 2, 3 and the values 5, 9, 7, in some order of the rows. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "z,intensity|1,5|2,9|3,7",
        "Z (um),Mean grey|1,5|2,9|3,7",
        "Time (s),Distance (um)|1,5|2,9|3,7",
        "Height,Temperature|1,5|2,9|3,7",
        "Time,Position|2,9|1,5|3,7",
        "Height,Distance|5,1|9,2|7,3",
        "Intensity,Z|5,1|9,2|7,3",
        "y,x|9,2|5,1|7,3",
        "Area,Z,Mean|4,1,5|4,2,9|4,3,7"
      })
  void aProfileKnowsItsPositionsFromItsValues(String lines) throws IOException {
    Path file = Files.writeString(folder.resolve("profile.csv"), lines.replace('|', '\n'));
    double[][] columns = TableFiles.open(file).profile("auto", "auto");
    assertThat(columns[0]).containsExactlyInAnyOrder(1, 2, 3);
    assertThat(columns[1]).containsExactlyInAnyOrder(5, 9, 7);
  }

  @Test
  void wideTextWithoutAMarkIsRefused() {
    assertThatThrownBy(() -> read(CLEAN, "UTF-16LE")).hasMessageContaining("save it as CSV");
  }

  @Test
  void anEmptyCellIsMissing() throws IOException {
    assertThat(read(CLEAN + "4,5,\n6,7,NaN\n", "UTF-8")[2])
        .containsExactly(-1500, 7, Double.NaN, Double.NaN);
  }

  static Stream<Arguments> ambiguous() {
    return Stream.of(
        Arguments.of(
            "x;y;value\n1;2;1,500\n2;3;7\n",
            "line 2, column value: \"1,500\" may have a separator of thousands"),
        Arguments.of("x;y;value\n0,5;2;3\n1.250;3;7\n", "line 3, column x"),
        Arguments.of(CLEAN + "2,3,high\n", "line 4, column value: \"high\" is not a number"),
        Arguments.of("x,y,value\n1,about 2,?\n2,3,4\n3,4,5\n", "line 2, column y"),
        Arguments.of(CLEAN + "2,5,3,7\n", "line 4 has 4 fields"),
        Arguments.of("a,b,c,d\n1,2,3,4\n5,6,7,8\n", "the columns are a, b, c, d"),
        Arguments.of("x,x,value\n1,2,3\n", "several columns are called x"),
        Arguments.of("x,y,value,note\n1,2,3,\"a\nb\"\n2,3,high\n4,5,6\n", "line 4, column value"),
        Arguments.of("", "empty"),
        Arguments.of("x,y,value\n", "no rows"));
  }

  @ParameterizedTest
  @MethodSource("ambiguous")
  void ambiguousCellsAreRefusedWithTheirLine(String text, String message) {
    assertThatThrownBy(() -> read(text, "UTF-8")).hasMessageContaining(message);
  }

  private double[][] read(String text, String encoding) throws IOException {
    Path file = Files.writeString(folder.resolve("points.csv"), text, Charset.forName(encoding));
    return TableFiles.open(file).points("auto", "auto", "auto");
  }
}
