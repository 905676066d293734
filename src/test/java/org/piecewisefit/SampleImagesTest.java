package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.tools.SampleImages;
import org.piecewisefit.tools.SampleImages.Sample;

/** The reconstruction of each sample image is close to its truth, relative to the noise of 8. */
class SampleImagesTest {
  static List<Sample> samples() {
    return SampleImages.ALL;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void theReconstructionIsNearTheTruth(Sample sample, @TempDir Path folder) {
    Cli cli = new Cli(folder);
    cli.run(
        Stream.of(
                ("fit test-images/" + sample.name() + ".png --model " + sample.model()).split(" "))
            .toArray());
    ImageProcessor fit =
        IJ.openImage(cli.out().resolve(sample.name() + "/reconstruction.tif").toString())
            .getProcessor();
    ImageProcessor truth =
        IJ.openImage("test-images/truth/" + sample.name() + ".png").getProcessor();
    double squares =
        IntStream.range(0, truth.getPixelCount())
            .mapToDouble(i -> Math.pow(fit.getf(i) - truth.getf(i), 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(squares)).isLessThan(2.5);
  }
}
