package loci.plugins;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Stands in for Bio-Formats, which ImageJ calls by this name. It reads a TIFF under any name. */
public final class BF {
  private BF() {}

  public static ImagePlus[] openImagePlus(String path) throws IOException {
    try (InputStream in = Files.newInputStream(Path.of(path))) {
      return new ImagePlus[] {new Opener().openTiff(in, "image")};
    }
  }
}
