package org.piecewisefit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.piecewisefit.internal.workflow.text.ErrorMessages;

/** Checks that a reader takes damaged bytes well. */
public final class Damage {
  /**
   * The most that reading a file of a few kilobytes may allocate, in bytes. It also bounds the
   * work.
   */
  private static final long MAX_ALLOCATION = 200 << 20;

  private Damage() {}

  /** A file in a new temporary folder. Both are deleted when Java ends. */
  public static Path scratch(String name) {
    try {
      Path folder = Files.createTempDirectory("piecewise-fit");
      folder.toFile().deleteOnExit();
      folder.resolve(name).toFile().deleteOnExit();
      return folder.resolve(name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A copy that is cut short, or in which a few bytes are changed. Some take the value of another
   * byte.
   */
  public static byte[] of(byte[] whole, Random random) {
    if (random.nextInt(4) == 0) {
      return Arrays.copyOf(whole, random.nextInt(whole.length));
    }
    byte[] bytes = whole.clone();
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      byte[] values = {
        0,
        -1,
        127,
        (byte) random.nextInt(),
        whole[random.nextInt(whole.length)],
        whole[random.nextInt(whole.length)]
      };
      bytes[random.nextInt(bytes.length)] = values[random.nextInt(values.length)];
    }
    return bytes;
  }

  /**
   * Damages a file. Reading it must then succeed or give one of our own messages, in little memory.
   */
  public static void isTakenWell(Path file, long seed, ThrowingCallable read) throws IOException {
    Files.write(file, of(Files.readAllBytes(file), new Random(seed)));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Throwable failure = catchThrowable(read);
    if (failure != null) {
      assertThat(ErrorMessages.cause(failure))
          .as(() -> Arrays.toString(failure.getStackTrace()))
          .isNotBlank()
          .doesNotContain("internal error", "Exception", "needs more room");
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATION);
  }
}
