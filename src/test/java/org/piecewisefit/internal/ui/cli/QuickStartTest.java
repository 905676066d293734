package org.piecewisefit.internal.ui.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuickStartTest {
  @Test
  void isOnlyForASmallBatchOfImages(@TempDir Path folder) throws IOException {
    String small = sized(folder.resolve("a.tif"), 10_000_000);
    String compressed = sized(folder.resolve("b.jpg"), 10_000_000);
    String out = folder.toString();
    assertThat(isSmallBatch("fit", small, small, "--split", "--out", out)).isTrue();
    assertThat(isSmallBatch("fit", small, small, "--model", "regions")).isFalse();
    assertThat(isSmallBatch("fit", compressed, "--out", out)).isFalse();
    assertThat(isSmallBatch("fit", out, "--out", out)).isFalse();
    Files.delete(Path.of(compressed));
    assertThat(isSmallBatch("fit", out, "--out", out)).isTrue();
    assertThat(isSmallBatch("volume", small, "--out", out)).isFalse();
    assertThat(isSmallBatch("fit", "--help")).isFalse();
    assertThat(isSmallBatch()).isFalse();
  }

  @Test
  void aNetworkGetsTheOptimisingCompiler() {
    assertThat(QuickStart.compiler(1, "fit", "a.tif", "--detector", "default"))
        .contains("TieredStopAtLevel=1");
    assertThat(QuickStart.compiler(1, "fit", "a.tif", "--detector=network"))
        .doesNotContain("TieredStopAtLevel");
    assertThat(QuickStart.compiler(1, "teach", "a.tif")).doesNotContain("TieredStopAtLevel");
  }

  private static String sized(Path file, long bytes) throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(bytes);
    }
    return file.toString();
  }

  private static boolean isSmallBatch(String... arguments) {
    return QuickStart.isSmall(QuickStart.size(arguments));
  }
}
