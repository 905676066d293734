package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Models;
import org.piecewisefit.testing.Shapes;

/** What QuPath, StarDist, Cellpose and ilastik write, and options that conflict. */
class OtherToolsTest {
  private static final DoubleBinaryOperator DISCS =
      (x, y) -> Shapes.disc(20, 20, 10).applyAsDouble(x % 40, y);

  @TempDir private Path folder;
  private Cli cli;
  private Path image;

  @BeforeEach
  void draw() throws IOException {
    cli = new Cli(folder);
    image =
        cli.save("in/a.tif", Drawing.camera(160, 40, 1, Models.step(DISCS, 50, 150)).noisy(2, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"objectType", "object_type"})
  void anAnnotationIsTheSelectionAndItsChildrenAreTheStart(String key) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.geojson"),
            square(
                    0,
                    120,
                    "'"
                        + key
                        + "': 'annotation', 'childObjects': ["
                        + square(11, 29, "'" + key + "': 'detection'")
                        + "]")
                .replace('\'', '"'));
    assertThat(cli.run("fit", image, "--roi", file).output()).contains("3 objects");
    cli.run("fit", image, "--start", file, "--overwrite");
    assertThat(cli.table("a/regions.csv").getColumn("Area"))
        .containsExactly(new double[] {314}, within(5.0));
  }

  @Test
  void aPointAtInfinityIsNamed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.geojson"),
            square(0, Double.POSITIVE_INFINITY, "").replace('\'', '"'));
    assertThat(cli.run("fit", image, "--roi", file).output())
        .contains("a point that lies in no image");
  }

  @Test
  void thePartsOfAClassAreSeparateObjectsAndStarDistsMaskIsNoInput() throws IOException {
    cli.save(
        "in/a.stardist.tif",
        Drawing.points(160, 40, (x, y) -> DISCS.applyAsDouble(x, y) > 0 ? x < 80 ? 2 : 3 : 1));
    assertThat(cli.run("fit", image.getParent(), "--start", image.getParent()).output())
        .contains("4 objects");
    assertThat(cli.results()).containsExactly("a");
  }

  @Test
  void whatCannotBeReadIsNamedWithItsRemedy() throws IOException {
    Files.writeString(folder.resolve("in/a_seg.npy"), "");
    Files.writeString(folder.resolve("in/b.mrxs"), "a slide");
    assertThat(cli.run("fit", image.getParent(), "--start", image.getParent()).output())
        .contains("--save_tif", "b.mrxs", "OME-TIFF");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fit --channel 1,2 --noise 3",
        "fit --start x --part 1/2",
        "volume --polarity both",
        "fit --overwrite --resume"
      })
  void optionsThatConflictEndWithStatusTwo(String line) {
    assertThat(
            cli.run(Stream.concat(Stream.of(line.split(" ")), Stream.of(image)).toArray()).status())
        .isEqualTo(2);
  }

  private static String square(double left, double right, String properties) {
    double top = left;
    double bottom = Math.min(40, right);
    return "{'type': 'Feature', 'properties': {%s}, 'geometry': {'type': 'Polygon', 'coordinates': [[[%s, %s], [%s, %3$s], [%4$s, %s], [%2$s, %5$s]]]}}"
        .formatted(properties, left, top, right, bottom);
  }
}
