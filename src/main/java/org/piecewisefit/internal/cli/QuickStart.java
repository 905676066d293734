package org.piecewisefit.internal.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/**
 * Fits a single small image in a second JVM that has no optimising compiler. That compiler takes
 * longer than such a fit, and a jar cannot turn it off for its own JVM. Any option to {@code java}
 * prevents this, so a user's options always hold.
 */
final class QuickStart {
  /** The size of the largest file for which it pays, in bytes. */
  private static final long SMALL = 1 << 21;

  private QuickStart() {}

  /**
   * Runs the command in a second JVM, and returns its exit status; none if this JVM is to run it.
   */
  static OptionalInt run(String[] arguments) {
    if (!fitsOneSmallFile(arguments)
        || !ManagementFactory.getRuntimeMXBean().getInputArguments().isEmpty()) {
      return OptionalInt.empty();
    }
    List<String> command = new ArrayList<>();
    command.add(new File(System.getProperty("java.home"), "bin/java").getPath());
    // Java from another maker may not know the option.
    Collections.addAll(command, "-XX:+IgnoreUnrecognizedVMOptions", "-XX:TieredStopAtLevel=1");
    Collections.addAll(command, "-cp", System.getProperty("java.class.path"), Main.class.getName());
    Collections.addAll(command, arguments);
    if (!isPlain(command)) {
      return OptionalInt.empty();
    }
    try {
      return OptionalInt.of(await(new ProcessBuilder(command).inheritIO().start()));
    } catch (IOException e) {
      return OptionalInt.empty();
    }
  }

  /**
   * Whether the command is {@code fit}, and names one small file and no folder but that of the
   * results.
   */
  static boolean fitsOneSmallFile(String... arguments) {
    int files = 0;
    for (int k = 1; k < arguments.length; k++) {
      File file = new File(arguments[k]);
      if (file.exists() && !arguments[k - 1].equals("--out")) {
        files += file.isFile() && file.length() <= SMALL ? 1 : 2;
      }
    }
    return files == 1 && arguments[0].equals("fit");
  }

  /**
   * Whether all systems pass the words on unchanged. They differ in accents, quotes and wildcards.
   */
  private static boolean isPlain(List<String> words) {
    for (char letter : String.join("", words).toCharArray()) {
      if (letter > '~' || "\"*?".indexOf(letter) >= 0) {
        return false;
      }
    }
    return !words.contains("");
  }

  /** Waits for a process. It is ended too if this one is. */
  private static int await(Process process) {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  process.destroy();
                  exitStatus(process);
                }));
    return exitStatus(process);
  }

  private static int exitStatus(Process process) {
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Main.FAILED;
    }
  }
}
