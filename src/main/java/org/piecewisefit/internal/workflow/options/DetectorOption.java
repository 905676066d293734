package org.piecewisefit.internal.workflow.options;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.piecewisefit.internal.workflow.text.ErrorMessages;
import org.piecewisefit.settings.TrainedDetector;

/** Reads the value of an option that names a detector. */
final class DetectorOption {
  static final String DEFAULT = "default";
  private static final String NETWORK = "network";

  private DetectorOption() {}

  /** The network that a word or a path names; none for the default detector, and for null. */
  static Optional<TrainedDetector> read(String key, File value) {
    if (value == null || value.getPath().equalsIgnoreCase(DEFAULT)) {
      return Optional.empty();
    } else if (value.getPath().equalsIgnoreCase(NETWORK)) {
      return Optional.of(TrainedDetector.builtIn());
    }
    Path file = value.toPath();
    if (!Files.isRegularFile(file)) {
      throw OptionValues.invalid(key, "default, network or an existing file", value.getPath());
    }
    try {
      return Optional.of(TrainedDetector.read(file));
    } catch (IOException e) {
      throw new IllegalArgumentException(key + " " + value + ": " + ErrorMessages.cause(e), e);
    }
  }
}
