package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.text.FileNames;

/**
 * A hidden folder in which a result is written. Closing it removes whatever is still in it.
 *
 * <p>Its name says which machine made it, and its process holds a lock on a file in it. So a later
 * run on that machine can tell whether the process is gone. A lock says nothing about another
 * machine, since many cluster file systems do not share locks.
 *
 * <p>The result's folder is made after the lock is taken, and removed before it is given up. So a
 * process that is killed at any moment leaves either a lock that tells of it, or an empty draft.
 * Any run may remove an empty draft; a process that was just making it makes another.
 */
public final class Draft implements AutoCloseable {
  private static final String PREFIX = ".partial-";
  private static final String LOCK = "lock";
  private static final String RESULT = "result";

  /** How often a draft is begun, if other runs remove it while it is empty. */
  private static final int ATTEMPTS = 10;

  /** A draft in which nothing has changed for this long is abandoned, whoever made it. */
  private static final Duration ABANDONED = Duration.ofDays(7);

  /** Where the result is written. */
  public final Path folder;

  private final Path hidden;
  private final FileChannel lock;

  private Draft(Path hidden, FileChannel lock) {
    this.hidden = hidden;
    this.lock = lock;
    folder = hidden.resolve(RESULT);
  }

  /** Makes a draft in an existing folder. */
  public static Draft in(Path root) throws IOException {
    for (int attempt = 1; ; attempt++) {
      Path hidden = Files.createDirectory(root.resolve(ownPrefix() + UUID.randomUUID()));
      try {
        return begin(hidden);
      } catch (NoSuchFileException e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      } catch (IOException e) {
        // On a full disk, the folder may be made where its lock is not.
        deleteEmpty(hidden);
        throw e;
      }
    }
  }

  private static Draft begin(Path hidden) throws IOException {
    FileChannel lock =
        FileChannel.open(
            hidden.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      // The byte says that the lock has been taken.
      if (tryLock(lock)) {
        lock.write(ByteBuffer.allocate(1));
      }
      Files.createDirectory(hidden.resolve(RESULT));
      return new Draft(hidden, lock);
    } catch (IOException e) {
      lock.close();
      throw e;
    }
  }

  /** Removes the drafts whose process is surely gone. One that cannot be removed is left. */
  static void removeAbandoned(Path root) {
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(root, PREFIX + "*")) {
      drafts.forEach(Draft::removeIfAbandoned);
    } catch (IOException | DirectoryIteratorException e) {
      // The output folder does not exist yet, or its fault is reported with the first result.
    }
  }

  /** Deletes a folder with all that is in it. Links are not followed. */
  public static void delete(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).collect(Collectors.toList())) {
        Files.deleteIfExists(path);
      }
    } catch (NoSuchFileException e) {
      // Another run has removed it.
    }
  }

  @Override
  public void close() throws IOException {
    try {
      delete(folder);
    } finally {
      lock.close();
    }
    deleteEmpty(hidden);
  }

  private static void deleteEmpty(Path draft) throws IOException {
    Files.deleteIfExists(draft.resolve(LOCK));
    Files.deleteIfExists(draft);
  }

  private static void removeIfAbandoned(Path draft) {
    try {
      Path file = draft.resolve(LOCK);
      boolean ownMachine = FileNames.name(draft).startsWith(ownPrefix());
      boolean wasLocked = ownMachine && Files.exists(file) && Files.size(file) > 0;
      if (wasLocked ? isUnlocked(file) : isStale(draft)) {
        delete(draft.resolve(RESULT));
        delete(draft);
      } else if (ownMachine && !wasLocked && !Files.exists(draft.resolve(RESULT))) {
        deleteEmpty(draft);
      }
    } catch (IOException | UncheckedIOException e) {
      // It belongs to another user, or is being removed by another run.
    }
  }

  private static boolean isUnlocked(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      return tryLock(channel);
    }
  }

  /** False if the file is locked, or if its file system has no locks. */
  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  private static boolean isStale(Path draft) throws IOException {
    Instant limit = Instant.now().minus(ABANDONED);
    try (Stream<Path> all =
        Files.find(draft, 3, (path, is) -> is.lastModifiedTime().toInstant().isAfter(limit))) {
      return !all.findAny().isPresent();
    }
  }

  private static String ownPrefix() {
    return PREFIX + machine().replaceAll("[^A-Za-z0-9.]", "_") + "-";
  }

  /**
   * This machine's name; a random one if it is unknown. Linux gives it without a network lookup.
   */
  private static String machine() {
    try {
      Path kernel = Paths.get("/proc/sys/kernel/hostname");
      return Files.exists(kernel)
          ? Files.readAllLines(kernel).get(0)
          : InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      return UUID.randomUUID().toString();
    }
  }
}
