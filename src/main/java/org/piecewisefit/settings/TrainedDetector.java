package org.piecewisefit.settings;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/**
 * A convolutional network that finds objects: the built-in one, or one that was taught. Two are
 * equal if their files are. Immutable.
 *
 * <p>The file is a signature, a format version, the content, and the SHA-256 digest of those three.
 */
public final class TrainedDetector {
  private static final byte[] SIGNATURE =
      "Piecewise Fit detector\n".getBytes(StandardCharsets.US_ASCII);
  private static final int FORMAT = 2;
  private static final int HEADER_BYTES = SIGNATURE.length + Integer.BYTES;
  private static final int DIGEST_BYTES = 32;

  /** A larger file is not read. A detector has about a megabyte. */
  private static final int MAX_BYTES = 64 << 20;

  private final byte[] file;

  private TrainedDetector(byte[] file) {
    this.file = file;
  }

  /** The network that comes with the plugin, and that has not been taught. */
  public static TrainedDetector builtIn() {
    try (InputStream in = TrainedDetector.class.getResourceAsStream("network.detector")) {
      return read(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a detector's file.
   *
   * @throws IOException with a message for the user, if it is no detector, damaged, or of a newer
   *     format
   */
  public static TrainedDetector read(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return read(in);
    }
  }

  /** The detector whose {@link #content} is given. */
  public static TrainedDetector of(byte[] content) {
    ByteBuffer file = ByteBuffer.allocate(HEADER_BYTES + content.length + DIGEST_BYTES);
    file.put(SIGNATURE)
        .putInt(FORMAT)
        .put(content)
        .put(sha256(file.array(), file.capacity() - DIGEST_BYTES));
    return new TrainedDetector(file.array());
  }

  /** The network and what it was taught, encoded for the engine. */
  public byte[] content() {
    return Arrays.copyOfRange(file, HEADER_BYTES, file.length - DIGEST_BYTES);
  }

  /** The version of the file's format, on which the encoding of {@link #content} depends. */
  public int format() {
    return ByteBuffer.wrap(file).getInt(SIGNATURE.length);
  }

  /** The SHA-256 digest of the whole file, in hexadecimal. */
  public String digest() {
    return String.format("%064x", new BigInteger(1, sha256(file, file.length)));
  }

  /** Writes the file. An earlier one is replaced only once the new one is whole. */
  public void write(Path path) throws IOException {
    Path draft = path.resolveSibling("." + path.getFileName() + "." + System.nanoTime());
    try {
      Files.write(draft, file);
      Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof TrainedDetector && Arrays.equals(file, ((TrainedDetector) other).file);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(file);
  }

  private static TrainedDetector read(InputStream in) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer);
        count >= 0 && all.size() < MAX_BYTES;
        count = in.read(buffer)) {
      all.write(buffer, 0, count);
    }
    byte[] file = all.toByteArray();
    if (!Arrays.equals(Arrays.copyOf(file, SIGNATURE.length), SIGNATURE)) {
      throw new IOException("it is not a detector file: make one with teach or Teach Detector");
    }
    int end = file.length - DIGEST_BYTES;
    int format = end < HEADER_BYTES ? 0 : ByteBuffer.wrap(file).getInt(SIGNATURE.length);
    if (format > FORMAT) {
      throw new IOException(
          "the detector has format "
              + format
              + ", which is newer than this release reads: update Piecewise Fit");
    } else if (format < 1
        || !Arrays.equals(sha256(file, end), Arrays.copyOfRange(file, end, file.length))) {
      throw new IOException(
          "the detector file is damaged or incomplete: copy it again, or teach again");
    }
    return new TrainedDetector(file);
  }

  private static byte[] sha256(byte[] bytes, int length) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(Arrays.copyOf(bytes, length));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }
}
