package org.piecewisefit.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.testing.Tiffs;

/** The planes, series, units and sets of files of OME-TIFF. */
class OmeTiffTest {
  @TempDir private Path folder;

  @Test
  void eachPlaneIsWhereTiffDataSays() throws IOException {
    String data =
        "<TiffData FirstC='1' FirstT='1' IFD='0'/><TiffData IFD='2' PlaneCount='2'/>"
            + "<TiffData FirstT='1' IFD='1'/>";
    assertThat(Pages.values(write("a.ome.tif", "", image("SizeC='2' SizeT='2'", data), 4)))
        .containsExactly(2, 1, 3, 0);
  }

  @ParameterizedTest
  @CsvSource({"<TiffData IFD='0' PlaneCount='2'/>, <TiffData IFD='2' PlaneCount='3'/>", "'',''"})
  void everySeriesIsRead(String first, String second) throws IOException {
    Path file = write("a.ome.tif", "", image("SizeZ='2'", first) + image("SizeT='3'", second), 5);
    List<Series> all = ImageFiles.series(file);
    assertThat(all).hasSize(2);
    assertThat(Pages.values(all.get(0).open())).containsExactly(0, 1);
    assertThat(Pages.values(all.get(1).open())).containsExactly(2, 3, 4);
  }

  @ParameterizedTest
  @CsvSource({"nm,'',300", "um,nm,0.0003", "&#181;m,mm,300", "\u00c5,nm,3"})
  void eachAxisHasItsOwnUnit(String across, String deep, double depth) throws IOException {
    String sizes =
        "PhysicalSizeX='2' PhysicalSizeXUnit='%s' PhysicalSizeZ='0.3' PhysicalSizeZUnit='%s'";
    Path file = write("a.ome.tif", "", image(sizes.formatted(across, deep), ""), 1);
    assertThat(ImageFiles.open(file).calibration().pixelDepth)
        .isCloseTo(depth, withinPercentage(1e-6));
  }

  @Test
  void aSetOfFilesIsOneImageFromAnyOfThem() throws IOException {
    String set = image("SizeT='2'", in("a.ome.tif", 0, 1) + in("b.ome.tif", 1, 2));
    Path a = write("a.ome.tif", "urn:a.ome.tif", set, 2);
    Path b = write("b.ome.tif", "urn:b.ome.tif", "<BinaryOnly MetadataFile='a.ome.tif'/>", 3);
    assertThat(Pages.values(a)).containsExactly(1, 2);
    assertThat(Pages.values(b)).containsExactly(1, 2);
    assertThat(ImageFiles.series(b).get(0).files).containsExactly(a.toRealPath(), b.toRealPath());
    assertThat(Pages.values(Files.copy(a, folder.resolve("renamed.tif")))).containsExactly(1, 2);
    write("b.ome.tif", "urn:another", set, 3);
    assertThatThrownBy(() -> Pages.values(a)).hasMessageContaining("belongs to another set");
    Files.delete(b);
    assertThatThrownBy(() -> Pages.values(a)).hasMessageContaining("b.ome.tif is missing");
  }

  @Test
  void theDescriptionMayBeInACompanionFile() throws IOException {
    Files.writeString(
        folder.resolve("a.companion.ome"), "<OME>" + image("", in("a.ome.tif", 0, 1)) + "</OME>");
    assertThat(
            Pages.values(write("a.ome.tif", "", "<BinaryOnly MetadataFile='a.companion.ome'/>", 2)))
        .containsExactly(1);
  }

  @Test
  void aFileForEachPositionGivesItsOwnImage() throws IOException {
    String both = image("", in("a.ome.tif", 0, 0)) + image("", in("b.ome.tif", 0, 1));
    write("a.ome.tif", "", both, 2);
    Path b = write("b.ome.tif", "", both, 2);
    assertThat(ImageFiles.series(b)).hasSize(1);
    assertThat(Pages.values(b)).containsExactly(1);
  }

  @Test
  void whatIsNotDescribedIsRefused() throws IOException {
    Path gap = write("a.ome.tif", "", image("SizeT='2'", "<TiffData IFD='0'/>"), 2);
    assertThatThrownBy(() -> Pages.values(gap)).hasMessageContaining("does not say where");
    Path broken = write("b.ome.tif", "", "<Image>", 1);
    assertThatThrownBy(() -> Pages.values(broken)).hasMessageContaining("description is damaged");
  }

  @Test
  void aDescriptionThatIsCutOffIsNotIgnored() throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.raw.put(270, new Tiffs.Raw(2, 100_000, new byte[8]));
    Path file = tiff.write(folder.resolve("a.ome.tif"), Pages.WIDTH, Pages.numbered(2));
    assertThatThrownBy(() -> Pages.values(file))
        .satisfies(e -> assertThat(ErrorMessages.cause(e)).contains("cut short"));
  }

  private static String image(String attributes, String data) {
    return "<Image><Pixels DimensionOrder='XYCZT' " + attributes + ">" + data + "</Pixels></Image>";
  }

  private static String in(String file, int frame, int page) {
    return "<TiffData FirstT='%d' IFD='%d'><UUID FileName='%s'>urn:%<s</UUID></TiffData>"
        .formatted(frame, page, file);
  }

  private Path write(String name, String id, String content, int pages) throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.description =
        "<OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06' UUID='%s'>%s</OME>"
            .formatted(id, content);
    return tiff.write(folder.resolve(name), Pages.WIDTH, Pages.numbered(pages));
  }
}
