package org.piecewisefit.internal.workflow.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** Turns an exception into a message for the user. */
public final class ErrorMessages {
  private ErrorMessages() {}

  /** The end of a sentence that names Java's memory limit and says how to raise it. */
  public static String memoryAdvice() {
    return " in Java's "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB of memory (raise that with -Xmx, or in Edit > Options > Memory & Threads)";
  }

  /** A clause that names the cause. */
  public static String cause(Throwable failure) {
    if (failure instanceof UncheckedIOException) {
      return cause(failure.getCause());
    } else if (failure instanceof OutOfMemoryError) {
      return "the fit needs more room than there is" + memoryAdvice();
    } else if (failure instanceof NoSuchFileException) {
      return "there is no such file as " + failure.getMessage();
    } else if (failure instanceof AccessDeniedException) {
      return "there is no permission to use " + failure.getMessage();
    } else if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way at " + failure.getMessage();
    } else if (failure instanceof InvalidPathException) {
      return failure.getMessage() + ". If the name has accents, set the locale: LC_ALL=C.UTF-8";
    } else if (failure instanceof EOFException) {
      return "the file is cut short";
    }
    boolean foreseen =
        failure instanceof IOException || failure instanceof IllegalArgumentException;
    return foreseen && failure.getMessage() != null
        ? failure.getMessage()
        : "internal error in Piecewise Fit (" + failure + ")";
  }
}
