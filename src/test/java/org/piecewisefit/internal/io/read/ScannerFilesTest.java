package org.piecewisefit.internal.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.workflow.input.Lengths;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Series;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Tiffs;

/** TIFFs as slide scanners and tifffile write them. */
class ScannerFilesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void jpegTilesHaveTheColoursThatJavasOwnReaderGives(boolean hasSharedTables) throws IOException {
    BufferedImage image = new BufferedImage(48, 40, BufferedImage.TYPE_3BYTE_BGR);
    IntStream.range(0, 48 * 40)
        .forEach(i -> image.setRGB(i % 48, i / 48, i % 48 < 32 ? 0xc05080 : 0x3070d0));
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    ImageWriteParam options = writer.getDefaultWriteParam();
    options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionType("JPEG");
    options.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
    options.setTiling(16, 16, 0, 0);
    TIFFDirectory tags =
        TIFFDirectory.createFromMetadata(
            writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), options));
    if (hasSharedTables) {
      tags.addTIFFField(
          new TIFFField(
              BaselineTIFFTagSet.getInstance().getTag(BaselineTIFFTagSet.TAG_JPEG_TABLES),
              TIFFTag.TIFF_UNDEFINED,
              0,
              new byte[0]));
    }
    Path file = folder.resolve("a.tif");
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, tags.getAsMetadata()), options);
    }
    BufferedImage decoded = ImageIO.read(file.toFile());
    Planes colours = ImageFiles.open(file).colours().orElseThrow();
    double[] seen =
        IntStream.range(0, 6)
            .mapToDouble(
                k ->
                    colours
                        .read(new Position(k % 3 + 1, 1, 1))
                        .getAt(k < 3 ? 20 : 44, 34)
                        .getRealDouble())
            .toArray();
    assertThat(seen)
        .containsExactly(
            IntStream.range(0, 6)
                .mapToDouble(k -> decoded.getRGB(k < 3 ? 20 : 44, 34) >> (16 - 8 * (k % 3)) & 0xff)
                .toArray(),
            within(2.0));
  }

  @Test
  void zstdIsReadAndAnotherCodecIsNamed() throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.zstd = true;
    assertThat(Pages.values(tiff.write(folder.resolve("a.tif"), Pages.WIDTH, Pages.numbered(3))))
        .containsExactly(0, 1, 2);
    tiff.tags.put(259, new long[] {33005});
    Path other = tiff.write(folder.resolve("b.tif"), Pages.WIDTH, Pages.numbered(1));
    assertThatThrownBy(() -> ImageFiles.open(other))
        .hasMessageContainingAll("JPEG 2000", "bfconvert");
  }

  @Test
  void aTileThatIsLeftOutIsMissingData() throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.tile = 16;
    tiff.tags.put(324, new long[] {8, 0});
    tiff.tags.put(325, new long[] {512, 0});
    List<Double> row =
        Fits.values(
            ImageFiles.open(
                    tiff.write(
                        folder.resolve("a.tif"),
                        32,
                        IntStream.range(0, 32).mapToDouble(x -> 7).toArray()))
                .read(new Position(1, 1, 1)));
    assertThat(row.subList(15, 17)).containsExactly(7.0, Double.NaN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "<PerkinElmer-QPI-ImageDescription/>; 6; 1; 1",
        "{'shape': [3, 2, 2, 4], 'axes': 'TCYX'}; 2; 1; 3",
        "{'shape': [2, 3, 2, 4, 1], 'axes': 'CZYXS'}; 2; 3; 1",
        "{'shape': [5, 2, 4], 'axes': 'TYX'}; 1; 6; 1"
      })
  void theDescriptionGivesTheAxes(String description, int channels, int slices, int frames)
      throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.description = description.replace('\'', '"');
    assertThat(ImageFiles.open(tiff.write(folder.resolve("a.tif"), 4, new double[6][8])).last())
        .isEqualTo(new Position(channels, slices, frames));
  }

  @Test
  void anSvsIsOneImageWithItsPixelSize() throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.description = "Aperio Image Library v12\n4x4|AppMag = 20|MPP = 0.4990";
    List<Series> all =
        ImageFiles.series(tiff.write(folder.resolve("a.svs"), 4, new double[16], new double[8]));
    assertThat(all).hasSize(1);
    assertThat(all.get(0).open().calibration().pixelWidth).isEqualTo(0.499);
  }

  @Test
  void aClaimOfTooManyPlanesIsRefusedAtOnce() throws IOException {
    Tiffs tiff = new Tiffs();
    tiff.description = "<OME><Image><Pixels SizeZ='10000' SizeT='10000'/></Image></OME>";
    Path file = tiff.write(folder.resolve("a.tif"), 4, new double[8]);
    assertThatThrownBy(() -> ImageFiles.open(file)).hasMessageContaining("claims 100000000 planes");
  }

  @ParameterizedTest
  @CsvSource({"dm, 1e5", "Mm, 1e12", "mm, 1e3", "fm, 1e-9", "m, 1e6", "thou, 25.4", "pixel, NaN"})
  void omesLengthsAreKnown(String unit, double microns) {
    assertThat(Lengths.microns(unit)).isCloseTo(microns, within(1e-12));
  }
}
