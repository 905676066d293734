package org.piecewisefit.internal.ui.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.text.FileNames;

/** Recovers the arguments that Java's launcher has damaged, as it does accents under LANG=C. */
final class Arguments {
  private Arguments() {}

  /** On Linux the bytes can be read again, and are taken as UTF-8. Elsewhere nothing changes. */
  static String[] recover(String[] given) {
    if (Stream.of(given).noneMatch(FileNames::isLossy)) {
      return given;
    }
    try {
      byte[] line = Files.readAllBytes(Paths.get("/proc/self/cmdline"));
      String[] all = new String(line, StandardCharsets.UTF_8).split("\0", -1);
      String[] recovered = given.clone();
      // Each argument ends with a zero, and ours are the last.
      for (int k = 0, at = all.length - 1 - given.length; k < given.length && at >= 0; k++, at++) {
        boolean same = ascii(all[at]).equals(ascii(given[k]));
        recovered[k] = same && FileNames.isLossy(given[k]) ? all[at] : given[k];
      }
      return recovered;
    } catch (IOException e) {
      return given;
    }
  }

  private static String ascii(String text) {
    return text.replaceAll("\\P{ASCII}", "");
  }
}
