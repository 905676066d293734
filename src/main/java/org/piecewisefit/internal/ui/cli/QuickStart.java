package org.piecewisefit.internal.ui.cli;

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
 * Runs {@code fit} and {@code teach} in a second JVM whose options suit it, since a jar cannot set
 * those of its own. Any option to {@code java} prevents this, so a user's options always hold.
 *
 * <p>That JVM has the collector with the greatest throughput. For a small batch it has no
 * optimising compiler, which would take longer than it saves.
 */
final class QuickStart {
  /**
   * The size of the largest small batch, in bytes of TIFF files of objects. The optimising compiler
   * pays from about 15 MB of real nuclei, and 40 MB of drawn ones.
   */
  private static final long SMALL = 32 << 20;

  /** About how many times more pixels a file of another format holds. */
  private static final int COMPRESSION = 8;

  /** About how many times more the optimising compiler saves on a pixel of regions. */
  private static final int REGIONS = 3;

  /**
   * The young generation for each core, in bytes. A larger one is seldom reused, and new memory is
   * slow.
   */
  private static final long YOUNG = 96 << 20;

  /** Java from another maker may not know the options, and not all systems have huge pages. */
  private static final String OPTIONS =
      "-XX:+IgnoreUnrecognizedVMOptions -XX:-PrintWarnings -Xlog:disable -XX:+UseTransparentHugePages";

  /** What survives one collection lasts as long as its image's fit, so it is moved only once. */
  private static final String COLLECTOR = "-XX:+UseParallelGC -XX:+AlwaysTenure";

  /** Without optimisation, compiling is cheap, and is done early. */
  private static final String QUICK_COMPILER =
      "-XX:TieredStopAtLevel=1 -XX:Tier3InvocationThreshold=100 -XX:Tier3MinInvocationThreshold=20"
          + " -XX:Tier3CompileThreshold=1000 -XX:Tier3BackEdgeThreshold=3000";

  /**
   * The hot loops are in small methods, so deep inlining costs the optimising compiler much and
   * gains little.
   */
  private static final String LESS_INLINING =
      "-XX:MaxInlineLevel=2 -XX:FreqInlineSize=60 -XX:InlineSmallCode=400 -XX:LoopMaxUnroll=8";

  /** Arrays that all start alike within a vector are read faster. */
  private static final String VECTOR_ALIGNMENT = "-XX:ObjectAlignmentInBytes=32";

  private QuickStart() {}

  /**
   * Runs the command in a second JVM, and returns its exit status; none if this JVM is to run it.
   */
  static OptionalInt run(String[] arguments) {
    if (ParentProcess.follow()) {
      return OptionalInt.empty();
    }
    long size = size(arguments);
    if (size == 0 || !ManagementFactory.getRuntimeMXBean().getInputArguments().isEmpty()) {
      return OptionalInt.empty();
    }
    Optional<String> parent = ParentProcess.option();
    List<String> command = new ArrayList<>();
    command.add(new File(System.getProperty("java.home"), "bin/java").getPath());
    Collections.addAll(command, OPTIONS.split(" "));
    Collections.addAll(command, COLLECTOR.split(" "));
    Collections.addAll(command, compiler(size, arguments).split(" "));
    Runtime runtime = Runtime.getRuntime();
    long young = Math.min(YOUNG * runtime.availableProcessors(), runtime.maxMemory() / 8);
    // This collector keeps its generations apart. The old one gets all that this JVM has.
    Collections.addAll(command, "-Xmn" + young, "-Xmx" + (runtime.maxMemory() + young));
    Collections.addAll(
        command,
        parent.orElse(""),
        "-cp",
        System.getProperty("java.class.path"),
        Main.class.getName());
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

  /**
   * The options for the compiler. A network needs its loops optimised in full, however small the
   * batch.
   */
  static String compiler(long size, String... arguments) {
    boolean hasNetwork =
        String.join(" ", arguments).matches("(?is)teach .*|.* --detector[ =](?!default( |$)).*");
    return hasNetwork ? VECTOR_ALIGNMENT : isSmall(size) ? QUICK_COMPILER : LESS_INLINING;
  }

  /** Whether inputs of some {@link #size} are a small batch. */
  static boolean isSmall(long size) {
    return size > 0 && size <= SMALL;
  }

  /**
   * About the bytes of TIFF files of objects that the inputs amount to; zero if the command is
   * neither {@code fit} nor {@code teach}.
   */
  static long size(String... arguments) {
    if (arguments.length == 0 || !arguments[0].matches("fit|teach")) {
      return 0;
    }
    long size = 0;
    for (int k = 1; k < arguments.length; k++) {
      File input = new File(arguments[k]);
      File[] files = arguments[k - 1].equals("--out") ? new File[0] : input.listFiles();
      for (File file : files == null ? new File[] {input} : files) {
        boolean isTiff = file.getName().toLowerCase(Locale.ROOT).contains(".tif");
        size += file.isFile() ? file.length() * (isTiff ? 1 : COMPRESSION) : 0;
      }
    }
    boolean regions = String.join(" ", arguments).matches("(?is).* --model[ =]regions( .*)?");
    return size * (regions ? REGIONS : 1);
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
