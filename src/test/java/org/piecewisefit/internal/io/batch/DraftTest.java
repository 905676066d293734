package org.piecewisefit.internal.io.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DraftTest {
  @TempDir Path root;

  /**
   * Each list is what a process leaves that is killed at some step of making or closing a draft.
   */
  @ParameterizedTest
  @ValueSource(strings = {"", "empty lock", "lock", "lock, result"})
  void whatAKilledProcessLeftIsRemoved(String left) throws IOException {
    Path hidden = Files.createDirectory(ownName());
    if (left.contains("lock")) {
      Files.write(hidden.resolve("lock"), new byte[left.contains("empty") ? 0 : 1]);
    }
    if (left.contains("result")) {
      Files.writeString(Files.createDirectory(hidden.resolve("result")).resolve("a.csv"), "a");
    }
    Draft.removeAbandoned(root);
    assertThat(root).isEmptyDirectory();
  }

  @Test
  void aResultStaysOnAFileSystemWithoutLocks() throws IOException {
    Path result = Files.createDirectories(ownName().resolve("result"));
    Files.createFile(result.resolveSibling("lock"));
    Draft.removeAbandoned(root);
    assertThat(result).exists();
  }

  @Test
  void draftsAreMadeWhileAnotherRunRemovesAbandonedOnes() throws IOException {
    for (int k = 0; k < 200; k++) {
      CompletableFuture<Void> other = CompletableFuture.runAsync(() -> Draft.removeAbandoned(root));
      try (Draft draft = Draft.in(root)) {
        other.join();
        assertThat(draft.folder).isEmptyDirectory();
      }
    }
    assertThat(root).isEmptyDirectory();
  }

  /** A free name of a draft of this machine. */
  private Path ownName() throws IOException {
    try (Draft draft = Draft.in(root)) {
      return draft.folder.getParent();
    }
  }
}
