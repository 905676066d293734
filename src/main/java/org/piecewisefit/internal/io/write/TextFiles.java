package org.piecewisefit.internal.io.write;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text in the encoding that the file shows. */
final class TextFiles {
  private static final char BYTE_ORDER_MARK = 0xfeff;

  private TextFiles() {}

  /** UTF-16 or UTF-8, with a mark or not; else Latin-1, in which digits are the same as in all. */
  static String read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    String text;
    try {
      text = charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      text = new String(bytes, StandardCharsets.ISO_8859_1);
    }
    if (text.indexOf(0) >= 0) {
      throw new IOException("this is not a text table: save it as CSV");
    }
    return text.replace(String.valueOf(BYTE_ORDER_MARK), "");
  }

  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    } else if (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2)) {
      return StandardCharsets.UTF_16LE;
    }
    return bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1)
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }
}
