package org.piecewisefit.internal.io.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Shapes;

/** The preview, as another reader sees it. */
class PreviewTest {
  @Test
  void aSmallPlaneIsEnlargedWithItsCurveAndItsGaps(@TempDir Path folder) throws IOException {
    Drawing image =
        Drawing.camera(
            80, 50, 1, (x, y) -> Shapes.disc(40, 25, 12).applyAsDouble(x, y) > 0 ? 100 : 0);
    image.pixels[3] = Float.NaN;
    Path file = folder.resolve("preview.png");
    new Preview(image.img(), Fits.of(image).curves(), 1).write(file);

    BufferedImage picture = ImageIO.read(file.toFile());
    assertThat(picture.getWidth()).isEqualTo(800);
    assertThat(picture.getHeight()).isEqualTo(500);
    assertThat(new Color(picture.getRGB(400, 250))).isEqualTo(Color.WHITE);
    assertThat(new Color(picture.getRGB(799, 499))).isEqualTo(Color.BLACK);
    assertThat(new Color(picture.getRGB(35, 5))).isEqualTo(new Color(32, 48, 80));
    int[] yellow =
        IntStream.range(0, 800)
            .filter(
                x -> {
                  Color colour = new Color(picture.getRGB(x, 250));
                  return colour.getRed() - colour.getBlue() > 100;
                })
            .toArray();
    assertThat(yellow).containsExactly(279, 280, 519, 520);
  }
}
