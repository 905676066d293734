package org.piecewisefit.internal.workflow.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One image of a file. A file may hold several, such as the positions of a stage. Immutable. */
public final class Series {
  /** The files that hold its planes and its description, as real paths in order. */
  public final List<Path> files;

  /** Its place among all images that those files describe, from 0. */
  public final int index;

  /** Sentences on what had to be assumed. */
  public final List<String> warnings;

  /** Sentences on planes that are known to be left out. */
  public final List<String> losses;

  private final Opener opener;

  public Series(
      List<Path> files, int index, List<String> warnings, List<String> losses, Opener opener) {
    this.files = files;
    this.index = index;
    this.warnings = warnings;
    this.losses = losses;
    this.opener = opener;
  }

  public Planes open() throws IOException {
    return opener.open();
  }

  /** Opens the planes. One image of a file may be unreadable while the others are not. */
  public interface Opener {
    Planes open() throws IOException;
  }
}
