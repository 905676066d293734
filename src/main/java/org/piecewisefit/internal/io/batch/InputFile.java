package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file of a batch, with its place in the study. Immutable. */
public final class InputFile {
  public final Path path;

  /** The way to its folder from the one that the user gave; empty if they are the same. */
  final Path subfolder;

  private InputFile(Path path, Path subfolder) {
    this.path = path;
    this.subfolder = subfolder;
  }

  /** A file itself, or the inputs in a folder in the order of their names. */
  public static List<InputFile> list(Path given, Subcommand command) throws IOException {
    List<InputFile> files = new ArrayList<>();
    if (Files.isDirectory(given)) {
      addAll(given, Paths.get(""), command, files);
    } else if (Files.exists(given) && !Files.isRegularFile(given)) {
      throw new IOException(
          "it is a pipe or a device, which cannot be read twice: save it as a file first");
    } else {
      files.add(new InputFile(given, Paths.get("")));
    }
    if (files.isEmpty()) {
      throw new IOException("the folder holds no file that " + command.name() + " reads");
    }
    return files;
  }

  /**
   * The name of each file's folder. If two folders have one name, as control/day1 and treated/day1
   * do, all get the names of as many of the folders above them as tell them apart.
   */
  static Map<InputFile, String> folderNames(List<InputFile> files) {
    long folders = files.stream().map(InputFile::folder).distinct().count();
    Map<InputFile, String> names = new HashMap<>();
    int deepest = files.stream().mapToInt(file -> file.folder().getNameCount()).max().orElse(0);
    for (int depth = 1;
        depth <= Math.max(1, deepest) && new HashSet<>(names.values()).size() < folders;
        depth++) {
      for (InputFile file : files) {
        names.put(file, lastNames(file.folder(), depth));
      }
    }
    return names;
  }

  /** What the name of its result begins with: that of each subfolder on the way to it. */
  String prefix() {
    return subfolder.toString().isEmpty()
        ? ""
        : lastNames(subfolder, subfolder.getNameCount()) + "_";
  }

  private Path folder() {
    return path.toAbsolutePath().normalize().getParent();
  }

  private static String lastNames(Path folder, int count) {
    return IntStream.range(Math.max(0, folder.getNameCount() - count), folder.getNameCount())
        .mapToObj(k -> folder.getName(k).toString())
        .collect(Collectors.joining("_"));
  }

  /** Hidden folders and results hold no inputs, and neither does a link to a folder on the way. */
  private static void addAll(Path given, Path subfolder, Subcommand command, List<InputFile> files)
      throws IOException {
    Path folder = given.resolve(subfolder);
    List<Path> entries;
    try (Stream<Path> all = Files.list(folder)) {
      entries = all.sorted().collect(Collectors.toList());
    }
    for (Path entry : entries) {
      if (Files.isRegularFile(entry) && command.reads(entry)) {
        files.add(new InputFile(entry, subfolder));
      } else if (Files.isDirectory(entry)
          && command.enters(entry)
          && !entry.getFileName().toString().matches("(?s)\\..*|__MACOSX")
          && !Files.exists(entry.resolve(FitJson.FILE))
          && !isOnTheWay(entry, folder)) {
        addAll(given, subfolder.resolve(entry.getFileName()), command, files);
      }
    }
  }

  private static boolean isOnTheWay(Path entry, Path folder) throws IOException {
    Path above = folder.toAbsolutePath();
    while (above != null && !Files.isSameFile(above, entry)) {
      above = above.getParent();
    }
    return above != null;
  }
}
