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
  @CsvSource({"dense, 0.92, 0.8", "uneven, 0.9, 0.55", "packed, 0.72, 0.45", "stained, 0.33, 0.1"})
  void theObjectsMatchThePublishedOnes(
      String name, double atHalf, double atThreeQuarters, @TempDir Path folder) throws IOException {
    Cli cli = new Cli(folder);
    Path real = Path.of("src/test/resources/real");
    cli.run("fit", real.resolve(name + ".png"), "--reconstruction=false");
    float[] found = Matches.read(cli.out().resolve(name + "/labels.tif"));
    float[] truth = Matches.read(real.resolve(name + "_labels.png"));

    assertThat(Matches.f1(found, truth, 0.5)).isGreaterThan(atHalf);
    assertThat(Matches.f1(found, truth, 0.75)).isGreaterThan(atThreeQuarters);
  }
}
