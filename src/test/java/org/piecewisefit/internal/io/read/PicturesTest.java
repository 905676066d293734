package org.piecewisefit.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.LutLoader;
import ij.process.ColorProcessor;
import ij.process.ImageConverter;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Palette;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.testing.Fits;

/** Palettes, animations and inks. */
class PicturesTest {
  private static final Position FIRST = new Position(1, 1, 1);

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"fire", "ice", "spectrum", "green", "magenta", "red/green"})
  void theLookupTablesOfImageJAreKnown(String name) {
    assertThat(Palette.of(LutLoader.getLut(name)).isLookupTable()).isTrue();
  }

  @Test
  void thePalettesOfQuantisedPicturesAreListsOfColours() {
    int[] padded = new int[256];
    Arrays.setAll(padded, k -> k < 32 ? 0xf0e0f0 - k * 0x020503 : 0);
    Random random = new Random(1);
    int[] sorted = new int[256];
    Arrays.setAll(
        sorted, k -> (60 + k / 2) << 16 | random.nextInt(80, 95) << 8 | random.nextInt(90, 105));
    assertThat(List.of(padded, sorted, new int[] {0x282828, 0xc8c8c8}))
        .noneMatch(colours -> new Palette(colours).isLookupTable());
  }

  @Test
  void eightBitColourFromImageJIsReadAsColoursAndAnIrregularTableIsNot() throws IOException {
    ColorProcessor ramp = new ColorProcessor(200, 50);
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      ramp.set(i, (20 + i % 200) * 0x010100 + 100 + random.nextInt(30));
    }
    ImagePlus quantised = new ImagePlus("", ramp.duplicate());
    new ImageConverter(quantised).convertRGBtoIndexedColor(256);
    List<Double> right = Fits.values(new ImagePlanes(new ImagePlus("", ramp)).read(FIRST));
    for (Planes planes : List.of(new ImagePlanes(quantised), saved(quantised))) {
      assertThat(Fits.values(planes.read(FIRST)))
          .zipSatisfy(right, (a, b) -> assertThat(a).isCloseTo(b, within(10.0)));
    }
    ImagePlus grey = IJ.createImage("", "8-bit ramp", 256, 4, 1);
    grey.getProcessor().setColorModel(LutLoader.getLut("3-3-2 RGB"));
    assertThat(Fits.values(saved(grey).read(FIRST))).startsWith(0.0, 1.0, 2.0, 3.0, 4.0);
  }

  @Test
  void aFrameOfAnAnimatedGifIsDrawnOverThoseBefore() throws IOException {
    Path file = folder.resolve("a.gif");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      writer.writeToSequence(new IIOImage(frame(3, 40, 90), null, null), null);
      writer.writeToSequence(new IIOImage(frame(2, 200, 10), null, null), null);
      writer.endWriteSequence();
    }
    assertThat(Pages.axes(file)).containsExactly(1, 1, 2);
    assertThat(Fits.values(ImageFiles.open(file).read(new Position(1, 1, 2))))
        .containsExactly(200.0, 200.0, 40.0);
    byte[] whole = Files.readAllBytes(file);
    assertThat(ImageFiles.series(file).get(0).losses).isEmpty();
    Files.write(file, Arrays.copyOf(whole, whole.length - 1));
    assertThat(ImageFiles.series(file).get(0).losses).isNotEmpty();
  }

  /** An Adobe segment makes 255 mean no ink. Its last byte is 2 for luma and chroma. */
  @ParameterizedTest
  @CsvSource({"-1, 51,51,51,127, 102", "0, 204,204,204,128, 102", "2, 51,128,128,128, 102"})
  void aJpegWithFourInksGivesItsLight(int transform, int a, int b, int c, int d, int grey)
      throws IOException {
    WritableRaster inks = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 8, 8, 4, null);
    IntStream.range(0, 64).forEach(i -> inks.setPixel(i % 8, i / 8, new int[] {a, b, c, d}));
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(plain)) {
      writer.setOutput(out);
      writer.write(new IIOImage(inks, null, null));
    }
    String adobe = "\u00ff\u00ee\0\16Adobe\0d\0\0\0\0" + (char) transform;
    StringBuilder bytes = new StringBuilder(plain.toString(StandardCharsets.ISO_8859_1));
    bytes.insert(2, transform < 0 ? "" : adobe);
    Path file = Files.writeString(folder.resolve("a.jpg"), bytes, StandardCharsets.ISO_8859_1);
    assertThat(Pages.values(file).get(0)).isCloseTo(grey, within(2));
  }

  @ParameterizedTest
  @CsvSource({
    "5a4953524157 46494c45, CZI",
    "dacebe0a 20000000, ND2",
    "70000000 11220000 2a00, LIF"
  })
  void aMicroscopesOwnFormatIsNamedWithTheWayToOpenIt(String hex, String name) throws IOException {
    Path file = Files.write(folder.resolve("a"), HexFormat.of().parseHex(hex.replace(" ", "")));
    assertThatThrownBy(() -> ImageFiles.open(file))
        .hasMessageContainingAll(name, "Fiji", "OME-TIFF");
  }

  private Planes saved(ImagePlus image) throws IOException {
    IJ.saveAsTiff(image, folder.resolve("a.tif").toString());
    return ImageFiles.open(folder.resolve("a.tif"));
  }

  /** One row in the first of two greys. */
  private static BufferedImage frame(int width, int grey, int other) {
    byte[] greys = {(byte) grey, (byte) other};
    IndexColorModel palette = new IndexColorModel(8, 2, greys, greys, greys);
    return new BufferedImage(width, 1, BufferedImage.TYPE_BYTE_INDEXED, palette);
  }
}
