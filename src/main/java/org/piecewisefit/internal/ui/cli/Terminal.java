package org.piecewisefit.internal.ui.cli;

import java.io.Console;
import java.io.PrintStream;
import java.util.Locale;
import org.piecewisefit.internal.io.batch.BatchLog;
import org.piecewisefit.settings.Monitor;

/** Prints results on standard output, and errors and a progress bar on standard error. */
final class Terminal implements BatchLog {
  private static final int BAR = 30;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean interactive = isInteractive();
  private String bar = "";

  Terminal(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  @Override
  public synchronized void print(String line) {
    show("");
    out.println(line);
  }

  @Override
  public synchronized void printError(String line) {
    show("");
    err.println(line);
  }

  @Override
  public Monitor monitor(int input, int inputs) {
    return new Monitor() {
      @Override
      public void progress(double share) {
        if (!interactive) {
          return;
        }
        double done = (input + share) / inputs;
        StringBuilder cells = new StringBuilder();
        for (int k = 0; k < BAR; k++) {
          cells.append(k < done * BAR ? '#' : '.');
        }
        show(
            String.format(
                Locale.ROOT, "[%s] %3.0f%%  %d of %d", cells, 100 * done, input + 1, inputs));
      }
    };
  }

  private synchronized void show(String next) {
    if (interactive && !next.equals(bar)) {
      err.print("\r" + bar.replaceAll("\\S", " ") + "\r" + next);
      err.flush();
      bar = next;
    }
  }

  /** On Java 22 to 24 there is a console even when the output is redirected. */
  @SuppressWarnings("SystemConsoleNull") // Java 8 has no other test.
  private static boolean isInteractive() {
    Object console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
