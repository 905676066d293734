package org.piecewisefit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.ImageJ;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A plain ImageJ in a new folder, with the built zip unpacked into it. */
public final class RealImageJ {
  public final Path folder;

  /** Installs it. With no virtual display the test is skipped, or fails if CI is set. */
  public RealImageJ(Path folder) throws IOException {
    this(folder, Path.of("target/piecewise-fit-imagej.zip"));
  }

  /** The same with another build of the zip. */
  public RealImageJ(Path folder, Path build) throws IOException {
    boolean display = isInstalled("xvfb-run");
    if (!display) {
      assertThat(System.getenv("CI")).as("CI, where xvfb-run is missing").isNull();
      System.out.println("SKIPPED: a test in a real ImageJ needs a virtual display (xvfb-run).");
    }
    assumeTrue(display, "there is no virtual display (xvfb-run)");
    this.folder = folder;
    Files.copy(Jvm.home(ImageJ.class), folder.resolve("ij.jar"));
    try (ZipFile zip = new ZipFile(build.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          Path file = folder.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(zip.getInputStream(entry), file);
        }
      }
    }
  }

  /** Whether a program is on the path. */
  public static boolean isInstalled(String program) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .anyMatch(place -> new File(place, program).canExecute());
  }

  /** Runs a macro with no main window, as on a cluster, and returns what it printed. */
  public String batch(String macro) throws IOException {
    return batch(Files.writeString(folder.resolve("test.ijm"), macro), "");
  }

  /** Runs a macro file with an argument. */
  public String batch(Path file, String argument) throws IOException {
    return java(
        "-jar",
        "ij.jar",
        "-port0",
        "-ijpath",
        folder.toString(),
        "-batch",
        file.toAbsolutePath().toString(),
        argument);
  }

  /** Runs Java on the virtual display, and returns what it printed. It must succeed. */
  public String java(String... arguments) throws IOException {
    return java(List.of(), arguments);
  }

  /** Runs a class's main method under a window manager, which decides which window is active. */
  public String onDesktop(Class<?> main) throws IOException {
    return java(
        List.of("sh", "-c", "openbox & sleep 1; exec \"$@\"", "sh"),
        "-cp",
        "ij.jar" + File.pathSeparator + Jvm.home(main),
        main.getName());
  }

  private String java(List<String> before, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(List.of("xvfb-run", "-a", "-s", "-screen 0 1400x1000x24"));
    command.addAll(before);
    command.addAll(List.of(Jvm.JAVA, "-Duser.home=" + folder));
    command.addAll(List.of(arguments));
    Jvm.Exit exit = Jvm.run(folder, command);
    assertThat(exit.status()).as(exit.output()).isZero();
    return exit.output();
  }
}
