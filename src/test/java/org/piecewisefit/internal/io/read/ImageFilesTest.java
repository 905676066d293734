package org.piecewisefit.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Tiffs;

/** Images as people save them are read with the values that were stored. */
class ImageFilesTest {
  private static final int WIDTH = 150;
  private static final int HEIGHT = 90;

  /** Noise and then a flat stretch, so that LZW both fills its table and repeats itself. */
  private static final double[] GREY =
      IntStream.concat(
              new Random(1).ints(WIDTH * 70, 0, 256), IntStream.generate(() -> 9).limit(WIDTH * 20))
          .asDoubleStream()
          .toArray();

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "8,1,1,0,1",
    "8,2,1,-128,2",
    "16,1,200,0,2",
    "16,2,200,-30000,1",
    "32,1,1.6e7,0,2",
    "32,2,1e6,-2e9,1",
    "32,3,0.25,-8,1",
    "32,3,0.25,-8,3",
    "64,3,1e-3,1e9,3",
    "64,2,1e9,-1e11,2"
  })
  void everySampleTypeInEveryLayout(
      int bits, int format, double scale, double offset, int predictor) throws IOException {
    double[] values = Arrays.stream(GREY).map(grey -> grey * scale + offset).toArray();
    for (int layout = 0; layout < 16; layout++) {
      Tiffs tiff = new Tiffs();
      tiff.bits = bits;
      tiff.format = format;
      tiff.order = layout % 2 == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      tiff.big = (layout & 2) > 0;
      tiff.tile = (layout & 4) * 8;
      tiff.deflate = layout >= 8;
      tiff.predictor = tiff.deflate ? predictor : 1;
      assertThat(read(tiff.write(folder.resolve("a.tif"), WIDTH, values)))
          .as("layout %d", layout)
          .isEqualTo(values);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"LZW", "PackBits", "Deflate"})
  void compressionsOfAnotherWriter(String compression) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam how = writer.getDefaultWriteParam();
    how.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    how.setCompressionType(compression);
    Path file = folder.resolve("Zelle 3, gross.v2.TIFF");
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.write(
          null,
          new IIOImage(colour(BufferedImage.TYPE_3BYTE_BGR, grey -> grey * 0x010101), null, null),
          how);
    }
    assertThat(read(file)).isEqualTo(GREY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tiff"})
  void greyStoredAsColour(String format) throws IOException {
    assertThat(
            read(
                save(
                    colour(BufferedImage.TYPE_4BYTE_ABGR, g -> 0xff000000 | g * 0x010101), format)))
        .isEqualTo(GREY);
    assertThat(read(save(colour(BufferedImage.TYPE_3BYTE_BGR, g -> g << 8), format)))
        .isEqualTo(GREY);
    assertThat(read(save(indexed(g -> g, index -> index << 16 | index / 2), format)))
        .isEqualTo(GREY);
    assertThat(
            read(save(indexed(g -> g * 77 % 256, index -> index * 133 % 256 * 0x010101), format)))
        .isEqualTo(GREY);
  }

  @Test
  void sixteenBitPngAndJpeg() throws IOException {
    BufferedImage wide = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_USHORT_GRAY);
    double[] values = Arrays.stream(GREY).map(grey -> grey * 250).toArray();
    wide.getRaster().setSamples(0, 0, WIDTH, HEIGHT, 0, values);
    assertThat(read(save(wide, "png"))).isEqualTo(values);
    BufferedImage ramp = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
    double[] smooth = IntStream.range(0, GREY.length).mapToDouble(i -> i % WIDTH).toArray();
    ramp.getRaster().setSamples(0, 0, WIDTH, HEIGHT, 0, smooth);
    assertThat(read(save(ramp, "jpeg"))).containsExactly(smooth, within(2.0));
  }

  @Test
  void anImageJHyperstackKeepsItsAxesAndCalibration() throws IOException {
    ImagePlus image = IJ.createImage("", "16-bit black", 8, 6, 2, 3, 4);
    image.getStack().getProcessor(image.getStackIndex(2, 3, 2)).set(0, 32763);
    image.getCalibration().setSigned16BitCalibration();
    image.getCalibration().setUnit("um");
    image.getCalibration().pixelWidth = 0.1;
    image.getCalibration().pixelHeight = 0.25;
    IJ.saveAsTiff(image, folder.resolve("h.tif").toString());
    Planes planes = ImageFiles.open(folder.resolve("h.tif"));
    assertThat(planes.last()).usingRecursiveComparison().isEqualTo(new Position(2, 3, 4));
    assertThat(planes.calibration().getUnit()).isEqualTo(image.getCalibration().getUnit());
    assertThat(planes.calibration().pixelHeight).isEqualTo(0.25);
    assertThat(Fits.values(planes.read(new Position(2, 3, 2)))).startsWith(-5.0, -32768.0);
  }

  @Test
  void anOmeTiffKeepsItsAxesAndPixelSize() throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.description =
        "<OME><Image><Pixels DimensionOrder=\"XYTCZ\" SizeC=\"2\" SizeZ=\"2\" SizeT=\"3\" PhysicalSizeX=\"65\" PhysicalSizeXUnit=\"nm\"/></Image></OME>";
    double[][] pages =
        IntStream.range(0, 12).mapToObj(k -> new double[] {k, k}).toArray(double[][]::new);
    Planes planes = ImageFiles.open(tiff.write(folder.resolve("a.ome.tif"), 2, pages));
    assertThat(Fits.values(planes.read(new Position(2, 1, 3)))).containsOnly(5.0);
    assertThat(Fits.values(planes.read(new Position(1, 2, 1)))).containsOnly(6.0);
    assertThat(planes.calibration().pixelHeight).isEqualTo(65);
    assertThat(planes.calibration().getUnit()).isEqualTo("nm");
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tiff", "jpeg"})
  void aFileThatIsCutShortSaysSo(String format) throws IOException {
    Path file = save(colour(BufferedImage.TYPE_3BYTE_BGR, grey -> grey * 0x010101), format);
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> read(file))
        .satisfies(e -> assertThat(ErrorMessages.cause(e)).contains("cut short"));
  }

  @Test
  void whatWeCannotReadPointsToFiji() throws IOException {
    Path zeiss = Files.writeString(folder.resolve("a.czi"), "ZISRAWFILE");
    assertThatThrownBy(() -> read(zeiss)).hasMessageContaining("open it in Fiji");
    Tiffs jpeg = new Tiffs();
    jpeg.tags.put(259, new long[] {7});
    assertThatThrownBy(() -> read(jpeg.write(folder.resolve("j.tif"), WIDTH, GREY)))
        .hasMessageContaining("open it in Fiji");
  }

  private static BufferedImage colour(int type, IntUnaryOperator ofGrey) {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, type);
    image.setRGB(
        0,
        0,
        WIDTH,
        HEIGHT,
        Arrays.stream(GREY).mapToInt(g -> ofGrey.applyAsInt((int) g)).toArray(),
        0,
        WIDTH);
    return image;
  }

  private static BufferedImage indexed(
      IntUnaryOperator indexOfGrey, IntUnaryOperator colourOfIndex) {
    IndexColorModel palette =
        new IndexColorModel(
            8, 256, IntStream.range(0, 256).map(colourOfIndex).toArray(), 0, false, -1, 0);
    BufferedImage image =
        new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_INDEXED, palette);
    image
        .getRaster()
        .setSamples(
            0,
            0,
            WIDTH,
            HEIGHT,
            0,
            Arrays.stream(GREY).mapToInt(g -> indexOfGrey.applyAsInt((int) g)).toArray());
    return image;
  }

  private Path save(BufferedImage image, String format) throws IOException {
    Path file = Files.createTempFile(folder, "image", "." + format);
    assertThat(ImageIO.write(image, format, file.toFile())).isTrue();
    return file;
  }

  private static double[] read(Path file) throws IOException {
    return Fits.values(ImageFiles.open(file).read(new Position(1, 1, 1))).stream()
        .mapToDouble(v -> v)
        .toArray();
  }
}
