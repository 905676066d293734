package org.piecewisefit.internal.ui.cli;

import java.util.Optional;

/**
 * Ends a second JVM when the one that started it is killed. It uses {@code ProcessHandle} by
 * reflection, since Java 8 has none.
 */
final class ParentProcess {
  /** The system property that holds the number of the first JVM's process. */
  private static final String PROPERTY = "piecewisefit.parent";

  /** The time between two looks at the parent, in milliseconds. */
  private static final long INTERVAL = 100;

  private ParentProcess() {}

  /** The option to {@code java} that makes a second JVM follow this one; none on Java 8. */
  static Optional<String> option() {
    try {
      return Optional.of("-D" + PROPERTY + "=" + call("pid", call("current", null)));
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }

  /** If this JVM has that option, begins to watch its parent. Returns whether it has. */
  static boolean follow() {
    Long parent = Long.getLong(PROPERTY);
    if (parent != null) {
      Thread watcher = new Thread(() -> watch(parent), "Piecewise Fit's parent");
      watcher.setDaemon(true);
      watcher.start();
    }
    return parent != null;
  }

  private static void watch(Long parent) {
    try {
      // A system that hides other processes never shows the parent.
      boolean shown = isParent(parent);
      while (shown && isParent(parent)) {
        Thread.sleep(INTERVAL);
      }
      if (shown) {
        Runtime.getRuntime().halt(Main.FAILED);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean isParent(Long number) throws ReflectiveOperationException {
    Optional<?> present = (Optional<?>) call("parent", call("current", null));
    return present.isPresent() && number.equals(call("pid", present.get()));
  }

  private static Object call(String method, Object process) throws ReflectiveOperationException {
    return Class.forName("java.lang.ProcessHandle").getMethod(method).invoke(process);
  }
}
