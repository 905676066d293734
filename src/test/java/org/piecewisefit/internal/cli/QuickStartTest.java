package org.piecewisefit.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuickStartTest {
  @Test
  void isOnlyForOneSmallImage(@TempDir Path folder) throws IOException {
    String small = Files.write(folder.resolve("a.tif"), new byte[1000]).toString();
    String large = Files.write(folder.resolve("b.tif"), new byte[3_000_000]).toString();
    String out = folder.toString();
    assertThat(QuickStart.fitsOneSmallFile("fit", small, "--split", "--out", out)).isTrue();
    assertThat(QuickStart.fitsOneSmallFile("fit", large, "--out", out)).isFalse();
    assertThat(QuickStart.fitsOneSmallFile("fit", small, small, "--out", out)).isFalse();
    assertThat(QuickStart.fitsOneSmallFile("fit", out, "--out", out)).isFalse();
    assertThat(QuickStart.fitsOneSmallFile("volume", small, "--out", out)).isFalse();
    assertThat(QuickStart.fitsOneSmallFile()).isFalse();
  }
}
