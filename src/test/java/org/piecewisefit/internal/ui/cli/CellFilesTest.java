package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Tables.number;
import static org.piecewisefit.testing.Tables.rows;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Jvm;
import org.w3c.dom.Document;

/** Cells and spots in the files of a result, whole and in tiles; and the figure. */
class CellFilesTest {
  @TempDir private Path folder;

  @Test
  void aFilterOfNucleiCarriesOverToEveryFile() throws IOException {
    // Four nuclei lie within the selection, but it cuts the cell of one.
    Path result =
        fit("whole", Path.of("test-images/reporter.tif"), "--roi", rectangle(), "--exclude-edges");

    List<Map<String, String>> regions = rows(result.resolve("regions.csv"));
    assertThat(regions).extracting(row -> row.get("Spots")).containsExactly("2", "4", "0");
    assertThat(rows(result.resolve("spots.csv"))).hasSize(6);
    assertThat(rows(result.resolve("summary.csv")).get(0)).containsEntry("Spots", "6");
    assertThat(IJ.openImage(result.resolve("cells.tif").toString()).getStatistics().max)
        .isEqualTo(3);
    assertThat(Files.readString(result.resolve("regions.geojson")).split("nucleusGeometry"))
        .hasSize(4);
  }

  @Test
  void tilesGiveTheCellsAndSpotsOfTheWholeImage() throws IOException {
    ImageStack small = IJ.openImage("test-images/reporter.tif").getStack();
    ImagePlus slide = IJ.createHyperStack("slide", 384, 384, 3, 1, 1, 16);
    for (int k = 0; k < 12; k++) {
      slide
          .getStack()
          .getProcessor(k / 4 + 1)
          .insert(small.getProcessor(k / 4 + 1), k % 2 * 192, k / 2 % 2 * 192);
    }
    Path file = folder.resolve("reporter.tif");
    IJ.saveAsTiff(slide, file.toString());

    List<Map<String, String>> whole = rows(fit("whole", file).resolve("regions.csv"));
    Path tiled = fit("tiled", file, "--tile", 256);

    assertThat(rows(tiled.resolve("spots.csv"))).hasSize(64);
    assertThat(rows(tiled.resolve("regions.csv")))
        .hasSize(24)
        .allSatisfy(
            row -> {
              Map<String, String> same =
                  whole.stream()
                      .filter(
                          own ->
                              Math.hypot(
                                      number(own, "X") - number(row, "X"),
                                      number(own, "Y") - number(row, "Y"))
                                  < 1)
                      .findFirst()
                      .orElseThrow();
              assertThat(row.get("Spots")).isEqualTo(same.get("Spots"));
              assertThat(number(row, "CellArea"))
                  .isCloseTo(number(same, "CellArea"), withinPercentage(1));
              assertThat(number(row, "Ratio_C2"))
                  .isCloseTo(number(same, "Ratio_C2"), withinPercentage(1));
            });
    assertThat(tiled.resolve("cells.tif")).exists();
  }

  @Test
  void theFigureHasThePictureVectorOutlinesAndAScaleBar() throws Exception {
    Cli cli = new Cli(folder);
    cli.run("fit", "test-images/movie.tif", "--figure", "--reconstruction=false");

    Document figure =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(cli.out().resolve("movie/figure.svg").toFile());

    assertThat(figure.getElementsByTagName("image").getLength()).isEqualTo(1);
    assertThat(figure.getElementsByTagName("path").getLength()).isEqualTo(4);
    assertThat(figure.getDocumentElement().getTextContent()).containsPattern("\\d+ \u00b5m");
  }

  /** A selection that cuts or leaves out the two lowest nuclei. */
  private Path rectangle() {
    Path file = folder.resolve("top.roi");
    RoiEncoder.save(new Roi(0, 0, 192, 142), file.toString());
    return file;
  }

  private Path fit(String name, Path input, Object... more) {
    Cli cli = new Cli(folder.resolve(name));
    Jvm.Exit exit =
        cli.run(
            Stream.concat(
                    Stream.of(
                        "fit",
                        input,
                        "--cells",
                        2,
                        "--spots",
                        3,
                        "--measure",
                        2,
                        "--summarize",
                        "--reconstruction=false"),
                    Stream.of(more))
                .toArray());
    assertThat(exit.status()).as(exit.output()).isZero();
    return cli.out().resolve("reporter");
  }
}
