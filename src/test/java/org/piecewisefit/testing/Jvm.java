package org.piecewisefit.testing;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs other processes. */
public final class Jvm {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  /** Past this a process is taken to hang, as on a dialog that nobody closes. */
  private static final int PATIENCE_SECONDS = 240;

  private Jvm() {}

  /** The jar or the folder that a class came from. */
  public static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public static Exit run(Path folder, List<String> command) throws IOException {
    Path log = Files.createTempFile("piecewise-fit", ".log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
      String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      if (!ended) {
        throw new AssertionError("the process hangs, having printed: " + output);
      }
      return new Exit(process.exitValue(), output);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroyForcibly();
      Files.delete(log);
    }
  }

  /** How a process ended, and all that it printed. */
  public record Exit(int status, String output) {}
}
