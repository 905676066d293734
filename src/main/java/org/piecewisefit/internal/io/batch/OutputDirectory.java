package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * The output folder, which several processes may share.
 *
 * <p>A result is written into a {@link Draft} and then renamed, so it appears whole or not at all.
 * The rename fails if the name has been taken meanwhile.
 */
public final class OutputDirectory {
  /** How often a rename is tried before its failure is no longer put down to another process. */
  private static final int ATTEMPTS = 100;

  private final Path root;
  private final Subcommand command;
  private final boolean overwrite;
  private final boolean resume;

  /** The folders that belong to earlier inputs of this run. */
  private final Set<Path> claimed = new HashSet<>();

  public OutputDirectory(Path root, Subcommand command, boolean overwrite, boolean resume) {
    if (overwrite && resume) {
      throw new IllegalArgumentException("give --overwrite or --resume, not both");
    }
    this.root = root;
    this.command = command;
    this.overwrite = overwrite;
    this.resume = resume;
  }

  void writeStudy() throws IOException {
    Study.renew(root);
  }

  void removeAbandonedDrafts() {
    Draft.removeAbandoned(root);
  }

  /**
   * Whether the job has a result that is to stay. That gets the job's group.
   *
   * @param protectedFiles files that no result may replace
   * @throws IOException if it has one that may be neither kept nor replaced
   */
  boolean isDone(Job job, Set<Path> protectedFiles) throws IOException {
    Path folder = folder(job);
    boolean isDone = stays(folder, job, protectedFiles) && claimed.add(folder);
    if (isDone) {
      StoredResult.read(folder).get().moveToGroup(job.group);
    }
    return isDone;
  }

  Draft draft() throws IOException {
    if (!Files.isDirectory(root)) {
      Files.createDirectories(root);
    }
    return Draft.in(root);
  }

  /** Gives a result its name, and returns that. */
  Path publish(Draft draft, Job job, Set<Path> protectedFiles) throws IOException {
    for (int attempt = 1; ; attempt++) {
      Path target = folder(job);
      try {
        // Another process may fill a free folder at any moment, so the choice is checked again.
        if (isFree(target) || !target.equals(folder(job))) {
          Files.move(draft.folder, target, StandardCopyOption.ATOMIC_MOVE);
        } else if (!stays(target, job, protectedFiles)) {
          replace(target, draft.folder);
        }
        claimed.add(target);
        return target;
      } catch (FileSystemException e) {
        if (attempt == ATTEMPTS || !Files.exists(draft.folder)) {
          throw e;
        }
      }
    }
  }

  private boolean stays(Path folder, Job job, Set<Path> protectedFiles) throws IOException {
    Optional<StoredResult> stored = StoredResult.read(folder);
    if (!stored.isPresent()) {
      return false;
    } else if (!overwrite && !resume) {
      throw new IOException(
          folder + " holds an earlier result: give --overwrite to replace it, or --resume");
    } else if (resume) {
      List<String> differences =
          stored.get().hasContentOf(job)
              ? stored.get().differences(job, command)
              : Collections.singletonList("other content in this file");
      if (!differences.isEmpty()) {
        throw new IOException(
            folder
                + " was made with "
                + String.join("; ", differences)
                + ": give --overwrite to replace it, or another --out");
      } else if (stored.get().isComplete() || stored.get().isCorrected()) {
        return true;
      }
    }
    if (stored.get().isCorrected()) {
      throw new IOException(
          folder
              + " holds corrections by hand, so it is not replaced: rename or delete it, or give another --out");
    }
    Path real = folder.toRealPath();
    if (protectedFiles.stream().anyMatch(file -> file.startsWith(real))) {
      throw new IOException(folder + " holds an input, so it is not replaced: give another --out");
    }
    return false;
  }

  /**
   * Of NAME, NAME-2 and so on: the result of the same content; else that of an earlier file at the
   * same path; else the first that is free.
   */
  private Path folder(Job job) throws IOException {
    Optional<Path> samePath = Optional.empty();
    for (int copy = 1; ; copy++) {
      Path folder = root.resolve(copy == 1 ? job.name : job.name + "-" + copy);
      if (isFree(folder)) {
        return samePath.orElse(folder);
      }
      Optional<StoredResult> stored = StoredResult.read(folder);
      if (!stored.isPresent()) {
        return samePath.orElseThrow(
            () ->
                new IOException(folder + " exists and is not a result folder: give another --out"));
      }
      if (!claimed.contains(folder)) {
        if (isOf(job, stored.get())) {
          return folder;
        }
        samePath =
            samePath.isPresent() || !stored.get().hasPathOf(job) ? samePath : Optional.of(folder);
      }
    }
  }

  /** In a plain run, a copy of a file that is still in its place gets a result of its own. */
  private boolean isOf(Job job, StoredResult stored) throws IOException {
    boolean isCopy = stored.input().isPresent() && !stored.hasPathOf(job);
    return (overwrite || resume || !isCopy) && stored.hasContentOf(job);
  }

  /**
   * Puts a result in the place of an older one. Files that the user has put into the old result
   * move to the new one.
   */
  public static void replace(Path target, Path result) throws IOException {
    Path old = target.resolveSibling(".replaced-" + UUID.randomUUID());
    Files.move(target, old, StandardCopyOption.ATOMIC_MOVE);
    try {
      Files.move(result, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.exists(target)) {
        Files.move(old, target, StandardCopyOption.ATOMIC_MOVE);
      }
      throw e;
    }
    Optional<StoredResult> stored = StoredResult.read(old);
    for (Path file : entries(old)) {
      String name = file.getFileName().toString();
      if (!stored.isPresent() || !stored.get().wrote(name)) {
        Path kept = target.resolve(file.getFileName());
        Files.move(file, Files.exists(kept) ? target.resolve("earlier-" + name) : kept);
      }
    }
    PathUtils.deleteDirectory(old);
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
}
