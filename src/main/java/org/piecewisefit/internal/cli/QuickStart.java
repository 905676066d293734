package org.piecewisefit.internal.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Fits a small batch in a second JVM that has no optimising compiler. That compiler takes longer than it saves in such a batch, and a jar cannot turn it off for its own JVM.
 * Any option to {@code java} prevents this, so a user's options always hold.
 */
final class QuickStart {
  /** The size of the largest batch for which it pays, in bytes of TIFF files. */
  private static final long SMALL = 48 << 20;

  /** About how many times more pixels a file of another format holds. */
  private static final int COMPRESSION = 8;

  /** The largest young generation, in bytes. A larger one is seldom reused, and new memory is slow. */
  private static final long YOUNG = 128 << 20;

  /** The options of the second JVM. Java from another maker may not know them, and not all systems have huge pages. Methods are compiled early, since that is cheap without optimisation. */
  private static final String OPTIONS = "-XX:+IgnoreUnrecognizedVMOptions -XX:-PrintWarnings -Xlog:disable -XX:+UseParallelGC"
  + " -XX:+UseTransparentHugePages -XX:TieredStopAtLevel=1 -XX:Tier3InvocationThreshold=100"
  + " -XX:Tier3MinInvocationThreshold=20 -XX:Tier3CompileThreshold=1000 -XX:Tier3BackEdgeThreshold=3000";

  private QuickStart() {}

  /** Runs the command in a second JVM, and returns its exit status; none if this JVM is to run it. */
  static OptionalInt run(String[] arguments) {
    if (ParentProcess.follow() || !isSmallBatch(arguments) || !ManagementFactory.getRuntimeMXBean().getInputArguments().isEmpty()) {
      return OptionalInt.empty();
    }
    Optional<String> parent = ParentProcess.option();
    List<String> command = new ArrayList<>();
    command.add(new File(System.getProperty("java.home"), "bin/java").getPath());
    Collections.addAll(command, OPTIONS.split(" "));
    command.add("-Xmn" + Math.min(YOUNG, Runtime.getRuntime().maxMemory() / 8));
    Collections.addAll(command, parent.orElse(""), "-cp", System.getProperty("java.class.path"), Main.class.getName());
    Collections.addAll(command, arguments);
    if (!parent.isPresent() || !isPlain(command)) {
      return OptionalInt.empty();
    }
    try {
      return OptionalInt.of(await(new ProcessBuilder(command).inheritIO().start()));
    } catch (IOException e) {
      return OptionalInt.empty();
    }
  }

  /** Whether the command is {@code fit}, and names files and folders that have something in them, but not much. */
  static boolean isSmallBatch(String... arguments) {
    if (arguments.length == 0 || !arguments[0].equals("fit")) {
      return false;
    }
    long size = 0;
    for (int k = 1; k < arguments.length; k++) {
      File input = new File(arguments[k]);
      File[] files = arguments[k - 1].equals("--out") ? new File[0] : input.listFiles();
      for (File file : files == null ? new File[] {input} : files) {
        size += file.isFile() ? file.length() * (file.getName().toLowerCase(Locale.ROOT).contains(".tif") ? 1 : COMPRESSION) : 0;
      }
    }
    return size > 0 && size <= SMALL;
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
