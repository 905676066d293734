package org.piecewisefit.internal.io.slides;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.stream.MalformedJsonException;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Stores plain objects as JSON files, field by field. */
final class Json {
  private static final Gson GSON = new Gson();

  private Json() {}

  static <T> T read(Path file, Class<T> type) throws IOException {
    try (Reader in = Files.newBufferedReader(file, StandardCharsets.UTF_8)) {
      return GSON.getAdapter(type).fromJson(in);
    } catch (MalformedJsonException | JsonParseException e) {
      throw new IOException(file + " is damaged", e);
    }
  }

  static <T> void write(T value, Class<T> type, Path file) throws IOException {
    Files.write(file, GSON.getAdapter(type).toJson(value).getBytes(StandardCharsets.UTF_8));
  }
}
