package org.piecewisefit.internal.cli;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.text.Formats;

/**
 * The output folder, which several processes may share.
 *
 * <p>A result is written into a hidden folder and then renamed, so it appears whole or not at all.
 * The rename fails if the name has been taken meanwhile, so no lock is needed.
 */
final class OutputDirectory {
  /** How often a rename is tried before its failure is no longer put down to another process. */
  private static final int ATTEMPTS = 100;

  private final Path root;
  private final boolean overwrite;
  private final boolean resume;

  OutputDirectory(Path root, boolean overwrite, boolean resume) {
    if (overwrite && resume) {
      throw new IllegalArgumentException("give --overwrite or --resume, not both");
    }
    this.root = root;
    this.overwrite = overwrite;
    this.resume = resume;
  }

  /**
   * Whether the input has a result that is to stay.
   *
   * @param protectedFiles files that no result may replace
   * @throws IOException if it has one that may be neither kept nor replaced
   */
  boolean isDone(Path input, Set<Path> protectedFiles) throws IOException {
    Path folder = folder(input);
    if (isFree(folder)) {
      return false;
    }
    if (!overwrite && !resume) {
      throw new IOException(
          folder + " holds an earlier result: give --overwrite to replace it, or --resume");
    }
    Path real = folder.toRealPath();
    if (overwrite && protectedFiles.stream().anyMatch(file -> file.startsWith(real))) {
      throw new IOException(folder + " holds an input, so it is not replaced: give another --out");
    }
    return resume;
  }

  Draft draft() throws IOException {
    if (!Files.isDirectory(root)) {
      Files.createDirectories(root);
    }
    return new Draft(Files.createDirectory(hidden("partial")));
  }

  /** NAME, or NAME-2 and so on where another input of that name has its result. */
  private Path folder(Path input) throws IOException {
    String stem = Formats.stem(input.getFileName().toString());
    for (int copy = 1; ; copy++) {
      Path folder = root.resolve(copy == 1 ? stem : stem + "-" + copy);
      if (isFree(folder)) {
        return folder;
      }
      Optional<Path> source = FitJson.input(folder);
      if (!source.isPresent()) {
        throw new IOException(folder + " exists and is not a result folder: give another --out");
      }
      // A result whose input is no longer there belongs to this one, if it has only been moved.
      boolean own =
          Files.exists(source.get())
              ? Files.isSameFile(source.get(), input)
              : FitJson.describes(folder, input);
      if (own) {
        return folder;
      }
    }
  }

  private Path hidden(String kind) {
    return root.resolve("." + kind + "-" + UUID.randomUUID());
  }

  private static boolean isFree(Path folder) throws IOException {
    return !Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
        || (Files.isDirectory(folder) && entries(folder).isEmpty());
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.collect(Collectors.toList());
    }
  }

  private static void delete(Path folder) throws IOException {
    for (Path file : entries(folder)) {
      Files.delete(file);
    }
    Files.delete(folder);
  }

  /** A result that is being written. Closing it removes it, unless it has been published. */
  final class Draft implements AutoCloseable {
    final Path folder;

    private Draft(Path folder) {
      this.folder = folder;
    }

    /** Gives the result its name, and returns that. */
    Path publish(Path input, Set<Path> protectedFiles) throws IOException {
      for (int attempt = 1; ; attempt++) {
        Path target = folder(input);
        if (isDone(input, protectedFiles)) {
          return target;
        }
        try {
          if (overwrite && !isFree(target) && target.equals(folder(input))) {
            replace(target);
          } else {
            Files.move(folder, target, StandardCopyOption.ATOMIC_MOVE);
          }
          return target;
        } catch (FileSystemException e) {
          if (attempt == ATTEMPTS || !Files.exists(folder)) {
            throw e;
          }
        }
      }
    }

    /** Files that the user has put into the old result move to the new one. */
    private void replace(Path target) throws IOException {
      Path old = Files.move(target, hidden("replaced"), StandardCopyOption.ATOMIC_MOVE);
      Files.move(folder, target, StandardCopyOption.ATOMIC_MOVE);
      for (Path file : entries(old)) {
        Path kept = target.resolve(file.getFileName());
        if (!Files.exists(kept)) {
          Files.move(file, kept);
        }
      }
      delete(old);
    }

    @Override
    public void close() throws IOException {
      if (Files.exists(folder)) {
        delete(folder);
      }
    }
  }
}
