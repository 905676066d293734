package org.piecewisefit.internal.front;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;

/** Puts what went wrong into words for the user. */
public final class Failures {
  private Failures() {}

  /** A clause that names the cause. */
  public static String cause(Throwable failure) {
    if (failure instanceof UncheckedIOException) {
      return cause(failure.getCause());
    } else if (failure instanceof OutOfMemoryError) {
      return Limits.outOfMemory();
    } else if (failure instanceof NoSuchFileException) {
      return "there is no such file as " + failure.getMessage();
    } else if (failure instanceof AccessDeniedException) {
      return "there is no permission to use " + failure.getMessage();
    } else if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way at " + failure.getMessage();
    } else if (failure instanceof EOFException) {
      return "the file is cut short";
    }
    boolean foreseen =
        failure instanceof IOException || failure instanceof IllegalArgumentException;
    return foreseen && failure.getMessage() != null
        ? failure.getMessage()
        : "Piecewise Fit has a fault (" + failure + ")";
  }
}
