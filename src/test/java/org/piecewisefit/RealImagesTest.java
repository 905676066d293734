package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Matches;

/**
 * Real nuclei against their published masks. Each floor lies a little below the score that was
 * measured.
 */
class RealImagesTest {
  @ParameterizedTest
  @CsvSource({
    "dense, default, 0.92, 0.8",
    "uneven, default, 0.86, 0.54",
    "packed, default, 0.58, 0.28",
    "stained, default, 0.38, 0.13",
    "dense, network, 0.9, 0.78",
    "uneven, network, 0.9, 0.55",
    "packed, network, 0.72, 0.45",
    "stained, network, 0.3, 0.1"
  })
  void theObjectsMatchThePublishedOnes(
      String name, String detector, double atHalf, double atThreeQuarters, @TempDir Path folder)
      throws IOException {
    Cli cli = new Cli(folder);
    Path real = Path.of("src/test/resources/real");
    cli.run("fit", real.resolve(name + ".png"), "--detector", detector, "--reconstruction=false");
    float[] found = Matches.read(cli.out().resolve(name + "/labels.tif"));
    float[] truth = Matches.read(real.resolve(name + "_labels.png"));

    assertThat(Matches.f1(found, truth, 0.5)).isGreaterThan(atHalf);
    assertThat(Matches.f1(found, truth, 0.75)).isGreaterThan(atThreeQuarters);
  }
}
