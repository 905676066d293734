package org.piecewisefit.internal.workflow.text;

import java.io.File;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;

/**
 * Converts between paths and text. Where the locale cannot encode a name, as under {@code LANG=C},
 * its bytes are taken to be UTF-8. A URI carries them past Java's own conversion.
 */
public final class FileNames {
  /** What Java puts in place of a byte that it cannot decode. */
  private static final char LOST = 0xfffd;

  private FileNames() {}

  public static Path path(String text) {
    try {
      return Paths.get(text);
    } catch (InvalidPathException e) {
      if (File.separatorChar != '/' || text.indexOf(0) >= 0) {
        throw e;
      }
      StringBuilder uri = new StringBuilder("file:///");
      for (byte b : text.replaceAll("^/+|/+$", "").getBytes(StandardCharsets.UTF_8)) {
        uri.append(b == '/' ? "/" : String.format("%%%02X", b));
      }
      Path absolute = Paths.get(URI.create(uri.toString()));
      return text.startsWith("/") ? absolute : absolute.subpath(0, absolute.getNameCount());
    }
  }

  /** The absolute path as text. */
  public static String text(Path path) {
    String text = path.toAbsolutePath().toString();
    return isLossy(text) ? path.toUri().getPath().replaceFirst("/$", "") : text;
  }

  /** The last element of a path as text. */
  public static String name(Path path) {
    String name = String.valueOf(path.getFileName());
    return isLossy(name) ? text(path).replaceFirst("(?s).*/", "") : name;
  }

  /** Whether Java has lost some bytes of a name or an argument. */
  public static boolean isLossy(String text) {
    return text.indexOf(LOST) >= 0;
  }
}
