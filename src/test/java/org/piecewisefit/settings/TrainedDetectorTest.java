package org.piecewisefit.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Cli;

class TrainedDetectorTest {
  private static final TrainedDetector SMALL = TrainedDetector.of(new byte[] {1, 2, 3});

  /** The place of the last byte of the format version. */
  private static final int VERSION = 26;

  @TempDir private Path folder;

  @Test
  void whatIsWrittenReadsBackAndLeavesNoOtherFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.detector"), "earlier");
    SMALL.write(file);
    assertThat(TrainedDetector.read(file)).isEqualTo(SMALL).isNotEqualTo(TrainedDetector.builtIn());
    assertThat(TrainedDetector.read(file).content()).containsExactly(1, 2, 3);
    assertThat(Cli.names(folder)).containsExactly("a.detector");
  }

  @Test
  void everyChangedByteAndEveryCutIsRefused() throws IOException {
    Path file = folder.resolve("a.detector");
    SMALL.write(file);
    byte[] whole = Files.readAllBytes(file);
    for (int k = 0; k < whole.length; k++) {
      byte[] changed = whole.clone();
      changed[k] ^= 1;
      for (byte[] bytes : List.of(changed, Arrays.copyOf(whole, k))) {
        Files.write(file, bytes);
        assertThatThrownBy(() -> TrainedDetector.read(file))
            .hasMessageMatching(".*(damaged|not a detector|newer).*");
      }
    }
  }

  @Test
  void aNewerFormatIsNamed() throws IOException {
    Path file = folder.resolve("a.detector");
    SMALL.write(file);
    byte[] bytes = Files.readAllBytes(file);
    bytes[VERSION] = 3;
    Files.write(file, bytes);
    assertThatThrownBy(() -> TrainedDetector.read(file))
        .hasMessageContaining("format 3, which is newer");
  }
}
