package org.piecewisefit.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.piecewisefit.testing.Cli;
import org.piecewisefit.testing.Jvm;
import org.piecewisefit.testing.RealImageJ;

/**
 * A macro under the patches with which Fiji runs ImageJ headless, where a plain {@code run} must
 * work.
 */
class PatchedImageJIT {
  @Test
  void aPlainRunWorksHeadless(@TempDir Path folder) throws IOException {
    Path image = new Cli(folder).disc("disc.tif", 12);
    Path macro =
        Files.writeString(
            folder.resolve("fit.ijm"),
            "open('"
                + image
                + "'); run('Fit Jumps...', 'upsample=3'); print('fitted', nResults, getWidth(), round(getResult('Area', 0) / 10));");
    new RealImageJ(folder);
    String classPath =
        String.join(
            File.pathSeparator,
            "ij.jar",
            "plugins/*",
            "jars/*",
            Path.of("target/patcher").toAbsolutePath() + "/*",
            Path.of("target/test-classes").toAbsolutePath().toString());
    Jvm.Exit exit =
        Jvm.run(
            folder,
            List.of(
                Jvm.JAVA,
                "-Djava.awt.headless=true",
                "-Duser.home=" + folder,
                "-Dplugins.dir=" + folder,
                "--add-opens",
                "java.base/java.lang=ALL-UNNAMED",
                "-cp",
                classPath,
                Patched.class.getName(),
                "-port0",
                "-batch",
                macro.toString()));
    assertThat(exit.output()).contains("fitted 1 64 45").doesNotContain("Exception");
  }

  /** Patches ImageJ's classes before they are loaded, and then starts it. */
  public static final class Patched {
    private Patched() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
      Class.forName("net.imagej.patcher.LegacyInjector").getMethod("preinit").invoke(null);
      Class.forName("ij.ImageJ").getMethod("main", String[].class).invoke(null, (Object) arguments);
    }
  }
}
