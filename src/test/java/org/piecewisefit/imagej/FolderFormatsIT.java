package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.RealImageJ;
import org.piecewisefit.testing.Shapes;
import org.piecewisefit.testing.Tiffs;

/** Fit Folder in a plain ImageJ reads what the command line reads, and gives the same rows. */
class FolderFormatsIT {
  @Test
  void anOmeTiffWithAFloatPredictorOrWithZstdKeepsItsChannelsAndItsPixelSize(@TempDir Path folder)
      throws IOException {
    Drawing disc =
        Drawing.camera(64, 48, 1, Shapes.onRamp(Shapes.disc(30, 24, 10), 100)).noisy(1, 1);
    double[] values =
        IntStream.range(0, disc.pixels.length).mapToDouble(i -> disc.pixels[i]).toArray();
    Path images = Files.createDirectory(folder.resolve("in"));
    for (String name : List.of("predictor", "zstd")) {
      Tiffs tiff = new Tiffs();
      tiff.bits = 32;
      tiff.format = 3;
      tiff.zstd = name.equals("zstd");
      tiff.deflate = !tiff.zstd;
      tiff.predictor = tiff.zstd ? 1 : 3;
      tiff.description = "<OME><Image><Pixels SizeC='2' PhysicalSizeX='0.5'/></Image></OME>";
      tiff.write(images.resolve(name + ".tif"), 64, new double[values.length], values);
    }
    new RealImageJ(folder)
        .batch(
            "run('Fit Folder...', 'input=["
                + images
                + "] out=["
                + folder.resolve("menu")
                + "] channel=2');");
    Cli cli = new Cli(folder);
    cli.run("fit", images, "--channel", 2);
    for (String name : List.of("predictor/regions.csv", "zstd/regions.csv")) {
      assertThat(cli.table(name).getValue("Area", 0)).isCloseTo(25 * Math.PI, within(1.0));
      assertThat(folder.resolve("menu").resolve(name))
          .hasSameBinaryContentAs(cli.out().resolve(name));
    }
  }

  @Test
  void aLosslessJpegGoesToBioFormatsAndItsThreeChannelsAreColours(@TempDir Path folder)
      throws IOException {
    RealImageJ imageJ = new RealImageJ(folder);
    installMockOfBioFormats(folder);
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY), "jpg", jpeg);
    Files.writeString(
        Files.createDirectory(folder.resolve("in")).resolve("green.jpg"),
        jpeg.toString(StandardCharsets.ISO_8859_1).replace("\u00ff\u00c0", "\u00ff\u00c3"),
        StandardCharsets.ISO_8859_1);

    imageJ.batch("run('Fit Folder...', 'input=in out=out');");

    assertThat(new Cli(folder).table("green/regions.csv").getColumn("Area"))
        .containsExactly(new double[] {600}, within(10.0));
  }

  /**
   * It opens any file as three channels, of which the second shows a rectangle, and calls them RGB.
   */
  private static void installMockOfBioFormats(Path folder) throws IOException {
    Path opener =
        Files.writeString(
            folder.resolve("BF.java"),
            """
        package loci.plugins;
        public class BF {
          public static ij.ImagePlus[] openImagePlus(String path) {
            ij.ImagePlus image = ij.IJ.createHyperStack("", 64, 48, 3, 1, 1, 8);
            for (int k = 0; k < 600; k++) {
              image.getStack().getProcessor(2).set(15 + k % 30, 14 + k / 30, 200);
            }
            image.getStack().getProcessor(2).blurGaussian(1);
            return new ij.ImagePlus[] {image};
          }
        }
        """);
    Path reader =
        Files.writeString(
            folder.resolve("ImageReader.java"),
            """
        package loci.formats;
        public class ImageReader implements java.io.Closeable {
          public void setId(String path) {}
          public boolean isRGB() { return true; }
          public void close() {}
        }
        """);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    folder + "/ij.jar",
                    "-d",
                    folder + "/plugins",
                    opener.toString(),
                    reader.toString()))
        .isZero();
  }
}
