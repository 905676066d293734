package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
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
}
