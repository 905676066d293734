package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * A hidden folder in which a result is written, before an atomic move gives it its name. Closing it
 * removes whatever is still in it.
 */
public final class Draft implements AutoCloseable {
  private static final String PREFIX = ".partial-";

  /** A draft in which nothing has changed for this long was left by a process that was killed. */
  private static final Duration ABANDONED = Duration.ofDays(7);

  public final Path folder;

  private Draft(Path folder) {
    this.folder = folder;
  }

  /**
   * Makes a draft in an existing folder. Unlike a temporary folder, it has the usual permissions.
   */
  public static Draft in(Path root) throws IOException {
    return new Draft(Files.createDirectory(root.resolve(PREFIX + UUID.randomUUID())));
  }

  /** Removes the drafts of processes that were killed long ago. */
  static void removeAbandoned(Path root) {
    Instant limit = Instant.now().minus(ABANDONED);
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(root, PREFIX + "*")) {
      for (Path draft : drafts) {
        try (Stream<Path> recent =
            Files.find(draft, 3, (path, is) -> is.lastModifiedTime().toInstant().isAfter(limit))) {
          if (!recent.findAny().isPresent()) {
            PathUtils.deleteDirectory(draft);
          }
        }
      }
    } catch (IOException | UncheckedIOException | DirectoryIteratorException expected) {
      // The output folder does not exist yet, or another run has just moved or removed a draft.
    }
  }

  /** Moves one of its files into a folder, in place of any of that name. */
  void publish(String name, Path target) throws IOException {
    Files.move(folder.resolve(name), target.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    if (Files.exists(folder)) {
      PathUtils.deleteDirectory(folder);
    }
  }
}
