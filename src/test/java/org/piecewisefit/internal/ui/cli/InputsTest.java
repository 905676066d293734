package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Shapes;
import org.piecewisefit.testing.Tiffs;

/** Series, pixel sizes, and starts from other tools. */
class InputsTest {
  private static final double AREA = Math.PI * 100;
  private Cli cli;

  @BeforeEach
  void start(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @Test
  void furtherSeriesAreAnnouncedAndCanBeChosen() throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.description = "<OME><Image><Pixels/></Image><Image><Pixels/></Image></OME>";
    Path file = tiff.write(cli.folder().resolve("a.tif"), 64, disc(10), disc(20));
    assertThat(cli.run("fit", file).output()).contains("only the first of 2 series");
    assertThat(cli.run("fit", file, "--series", "2").output()).doesNotContain("only");
    assertThat(cli.run("fit", file, "--series", "3").output())
        .contains("no series 3: the file has 2");
    assertThat(cli.run("fit", file, "--series", "all", "--resume").output())
        .contains("series 2: skipped");
    assertThat(cli.results()).containsExactly("a", "a-series-1", "a-series-2");
    assertThat(areas("a-series-1")).containsExactly(new double[] {AREA}, within(3.0));
    assertThat(areas("a-series-2")).containsExactly(new double[] {4 * AREA}, within(6.0));
  }

  @Test
  void aSetOfFilesInAFolderIsFittedOnce() throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.description =
        """
        <OME><Image><Pixels SizeT='2'><TiffData><UUID FileName='a.tif'/></TiffData>
        <TiffData FirstT='1'><UUID FileName='b.tif'/></TiffData></Pixels></Image></OME>""";
    Path folder = Files.createDirectory(cli.folder().resolve("set"));
    tiff.write(folder.resolve("a.tif"), 64, disc(10));
    tiff.write(folder.resolve("b.tif"), 64, disc(20));
    assertThat(cli.run("fit", folder).output()).contains("b.tif: skipped, since it is a part of");
    assertThat(cli.results()).containsExactly("a");
    assertThat(areas("a")).containsExactly(new double[] {AREA, 4 * AREA}, within(6.0));
  }

  @Test
  void aGivenPixelSizeReplacesTheFilesAndKeepsItsDepth() throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.description =
        "<OME><Image><Pixels SizeZ='2' PhysicalSizeX='7' PhysicalSizeXUnit='nm' PhysicalSizeZ='3'/></Image></OME>";
    Path file = tiff.write(cli.folder().resolve("a.tif"), 64, disc(10), disc(10));
    assertThat(cli.run("fit", file, "--pixel-size", "0").status()).isEqualTo(2);
    cli.run("fit", file, "--pixel-size", "0.5");
    assertThat(areas("a")).containsOnly(new double[] {AREA / 4}, within(1.0));
    assertThat(cli.table("a/regions.csv").getColumn("Z")).containsExactly(0, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a_cp_masks", "a-labels", "a.mask", "a.tif_Simple Segmentation"})
  void aStartBesideItsImageIsFoundByItsEnding(String name) throws IOException {
    Path folder = cli.disc("plate/a.tif", 10).getParent();
    cli.save(
        "plate/" + name + ".tif",
        Drawing.points(64, 48, (x, y) -> Math.hypot(x - 30, y - 24) < 9 ? 1 : 0));
    cli.save("plate/a_2_cp_masks.tif", Drawing.points(5, 5, (x, y) -> 0));
    Files.writeString(folder.resolve("a_seg.npy"), "");
    Files.writeString(folder.resolve("a_rois.zip"), "");
    assertThat(cli.run("fit", folder, "--start", folder).status()).isZero();
    assertThat(cli.results()).containsExactly("a");
    assertThat(areas("a")).containsExactly(new double[] {AREA}, within(3.0));
  }

  @Test
  void theDetectionsOfQuPathAreAStartWithTheirHolesAndNames() throws IOException {
    DoubleBinaryOperator ring = Shapes.minus(Shapes.disc(30, 24, 18), Shapes.disc(30, 24, 8));
    Path image = cli.save("a.tif", Drawing.camera(64, 48, 1, Shapes.onRamp(ring, 100)).noisy(1, 1));
    String json =
        """
        {"type": "FeatureCollection", "features": [
          {"type": "Feature", "properties": {"objectType": "annotation"},
           "geometry": {"type": "Polygon", "coordinates": [%s]}},
          {"type": "Feature", "properties": null, "geometry": {"type": "Point", "coordinates": [1, 1]}},
          {"type": "Feature", "properties": {"objectType": "detection", "name": "ring"},
           "geometry": {"type": "MultiPolygon", "coordinates": [[%s, %s]]}}]}"""
            .formatted(circle(23), circle(17), circle(9));
    Path start = Files.writeString(cli.folder().resolve("a.geojson"), json);
    assertThat(cli.run("fit", image, "--start", cli.folder()).status()).isZero();
    assertThat(areas("a")).containsExactly(new double[] {Math.PI * 260}, within(4.0));
    assertThat(cli.table("a/regions.csv").getStringValue("Name", 0)).isEqualTo("ring");
    Files.writeString(start, json.substring(0, 200));
    assertThat(cli.run("fit", image, "--start", start, "--overwrite").output())
        .contains("is not GeoJSON");
  }

  private static String circle(double radius) {
    return IntStream.rangeClosed(0, 24)
        .mapToObj(
            k ->
                List.of(
                    30 + radius * Math.cos(k * Math.PI / 12),
                    24 + radius * Math.sin(k * Math.PI / 12)))
        .toList()
        .toString();
  }

  private static double[] disc(double radius) {
    float[] pixels =
        Drawing.camera(64, 48, 1, Shapes.onRamp(Shapes.disc(30, 24, radius), 100))
            .noisy(1, 1)
            .pixels;
    return IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]).toArray();
  }

  private double[] areas(String result) throws IOException {
    return cli.table(result + "/regions.csv").getColumn("Area");
  }
}
