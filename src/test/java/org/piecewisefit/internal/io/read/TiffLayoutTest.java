package org.piecewisefit.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.IJ;
import ij.measure.Calibration;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Tiffs;
import org.piecewisefit.testing.Tiffs.Raw;

/** The channels, planes and pixel sizes of TIFFs from microscopes and other programs. */
class TiffLayoutTest {
  private final Tiffs tiff = new Tiffs();
  @TempDir private Path folder;

  @Test
  void planarSamplesAreChannelsAndInterleavedOnesAreAColour() throws IOException {
    rgb();
    assertThat(Pages.values(write(Pages.of(10, 20, 60)))).containsExactly(30);
    tiff.planar = true;
    assertThat(Pages.values(write(Pages.of(10, 20, 60)))).containsExactly(10, 20, 60);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "images=3\n", "images=1\n"})
  void theSamplesOfACompositeFromImageJAreItsChannels(String images) throws IOException {
    rgb();
    tiff.description = "ImageJ=1.54p\n" + images + "channels=3\nmode=composite\n";
    assertThat(Pages.values(write(Pages.of(10, 20, 60)))).containsExactly(10, 20, 60);
  }

  @Test
  void aPageFromAStackIsReadWithAWarning() throws IOException {
    tiff.description = "ImageJ=1.54p\nimages=6\nslices=6\n";
    Path file = tiff.write(folder.resolve("a.tif"), 100, new double[10_000]);
    assertThat(Pages.axes(file)).containsExactly(1, 1, 1);
    assertThat(ImageFiles.series(file).get(0).warnings)
        .singleElement()
        .asString()
        .contains("1 page");
  }

  @Test
  void aStackThatIsCutShortSaysWhatIsLost() throws IOException {
    Path plain = cut(write(Pages.numbered(6)));
    assertThat(Pages.values(plain)).containsExactly(0, 1, 2);
    assertThat(ImageFiles.series(plain).get(0).losses)
        .containsExactly("the file is cut short after 3 pages");
    Path file = folder.resolve("b.tif");
    IJ.saveAsTiff(IJ.createImage("", "8-bit white", 100, 100, 6), file.toString());
    Planes planes = ImageFiles.open(cut(file));
    assertThat(Fits.values(planes.read(new Position(1, 3, 1)))).containsOnly(255.0);
    assertThatThrownBy(() -> planes.read(new Position(1, 4, 1)))
        .hasCauseInstanceOf(EOFException.class);
  }

  @Test
  void thumbnailsAreLeftOut() throws IOException {
    tiff.thumbnails = Set.of(0, 2);
    Path file = write(new double[] {9}, Pages.of(1), new double[] {9}, Pages.of(2));
    assertThat(ImageFiles.series(file)).hasSize(1);
    assertThat(Pages.values(file)).containsExactly(1, 2);
  }

  @Test
  void pagesOfAnotherSizeAreAnotherSeries() throws IOException {
    List<Series> all = ImageFiles.series(write(new double[Pages.WIDTH], Pages.of(5)));
    assertThat(Pages.values(all.get(0).open())).containsExactly(5);
    assertThat(all.get(1).open().height()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"0.5,3,1", "0,1,3"})
  void aMetaMorphStackHasPlanesThatItDoesNotList(double step, int slices, int frames)
      throws IOException {
    tiff.tags.put(257, new long[] {2});
    tiff.raw.put(33629, new Raw(5, 3, Arrays.copyOf(Raw.fraction(step).bytes(), 72)));
    Path file = write(Pages.of(4, 5, 6));
    assertThat(Pages.axes(file)).containsExactly(1, slices, frames);
    assertThat(Pages.values(file)).containsExactly(4, 5, 6);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anLsmFileHasChannelsPositionsAndAVoxelSize(boolean compressed) throws IOException {
    ByteBuffer info = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN);
    info.putInt(8, Pages.WIDTH).putInt(12, 2).putInt(16, 2).putInt(20, 2).putInt(24, 1);
    info.putDouble(40, 2e-7).putDouble(48, 2e-7).putDouble(56, 1.5e-6);
    rgb();
    tiff.samples = 2;
    tiff.planar = true;
    tiff.deflate = compressed;
    tiff.thumbnails = Set.of(1);
    tiff.raw.put(34412, new Raw(1, 200, info.array()));
    List<Series> all =
        ImageFiles.series(
            write(Pages.of(1, 2), new double[2], Pages.of(3, 4), Pages.of(5, 6), Pages.of(7, 8)));
    assertThat(Pages.values(all.get(0).open())).containsExactly(1, 3, 2, 4);
    assertThat(Pages.values(all.get(1).open())).containsExactly(5, 7, 6, 8);
    Calibration calibration = all.get(0).open().calibration();
    assertThat(new double[] {calibration.pixelWidth, calibration.pixelDepth})
        .containsExactly(new double[] {0.2, 1.5}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "um, 20000, 3, 0.5, \u00b5m",
    "micron, 2, 1, 0.5, micron",
    "micron, 2, 2, 0.5, micron",
    "'', 20000, 3, 0.00005, cm",
    "'', 37.795, 3, 1, pixel",
    "'', 28, 3, 1, pixel",
    "'', 300, 2, 1, pixel",
    "inch, 96, 2, 1, pixel"
  })
  void aResolutionIsAPixelSizeUnlessItIsAScreens(
      String described, double resolution, long tag, double side, String unit) throws IOException {
    tiff.description = described.isEmpty() ? "" : "ImageJ=1.54p\nunit=" + described + "\n";
    tiff.raw.put(282, Raw.fraction(resolution));
    tiff.tags.put(296, new long[] {tag});
    Calibration calibration = ImageFiles.open(write(Pages.of(1))).calibration();
    assertThat(calibration.pixelHeight).isCloseTo(side, withinPercentage(1e-6));
    assertThat(calibration.getUnit()).isEqualTo(unit);
  }

  @ParameterizedTest
  @CsvSource({
    "34682, [EScan]|PixelWidth=1e-6|[Scan]|PixelWidth=2.5e-009|PixelHeight=2.5e-009, 0.0025",
    "34118, AP_PIXEL_SIZE|Pixel Size = 1 nm|AP_IMAGE_PIXEL_SIZE|Image Pixel Size = 1.2 \u00b5m, 1.2",
    "34118, AP_PIXEL_SIZE|Pixel Size = 500 pm, 0.128"
  })
  void electronMicroscopesGiveThePixelSizeInATagOfTheirOwn(int tag, String lines, double microns)
      throws IOException {
    tiff.raw.put(tag, Raw.text(lines.replace("|", "\r\n")));
    Calibration calibration = ImageFiles.open(write(Pages.of(1))).calibration();
    assertThat(calibration.pixelHeight).isCloseTo(microns, withinPercentage(1e-6));
    assertThat(calibration.getUnit()).isEqualTo("\u00b5m");
  }

  @Test
  void allPlanesOfAColourImageShareTheirWeights() throws IOException {
    rgb();
    double[] marked = new double[300];
    Arrays.fill(marked, 100, 200, 90);
    double[] green = marked.clone();
    marked[50] = 1;
    assertThat(Pages.values(tiff.write(folder.resolve("a.tif"), 10, green, marked)))
        .containsExactly(90, 90);
    assertThat(Pages.values(write(Pages.of(0, 90, 0), Pages.of(20, 90, 0))))
        .containsExactly(90, 110);
  }

  private void rgb() {
    tiff.samples = 3;
    tiff.tags.put(262, new long[] {2});
  }

  private Path write(double[]... pages) throws IOException {
    return tiff.write(folder.resolve("a.tif"), Pages.WIDTH, pages);
  }

  private static Path cut(Path file) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    return Files.write(file, Arrays.copyOf(whole, whole.length * 55 / 100));
  }
}
