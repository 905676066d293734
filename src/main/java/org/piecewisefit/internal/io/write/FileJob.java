package org.piecewisefit.internal.io.write;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Writes some files. */
public interface FileJob {
  void run() throws IOException;

  default void runUnchecked() {
    try {
      run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
