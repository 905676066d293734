package org.piecewisefit.internal.io.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.codec.binary.Hex;
import org.apache.commons.codec.digest.DigestUtils;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Monitor;

/** The work that gives one result folder: one table, or one image of a file. */
public abstract class Job {
  /** The file that the user gave. */
  protected final Path file;

  final InputFile input;

  /** The name of the input, as other tools would give it to their results. */
  final String stem;

  /** The group of images that it belongs to. The batch sets it. */
  String group = "";

  /** The name of the result folder, unless another input has taken it. */
  final String name;

  /** The files that hold the input, as real paths. An OME-TIFF may be one of several. */
  final List<Path> parts;

  /** Which of the images in those files it is, from 0. */
  final int image;

  private String digest;

  protected Job(InputFile input) throws IOException {
    this(input, "", Collections.singletonList(input.path.toRealPath()), 0);
  }

  Job(InputFile input, String suffix, List<Path> parts, int image) {
    this.input = input;
    file = input.path;
    this.parts = parts;
    this.image = image;
    stem = Formats.stem(file.getFileName().toString()) + suffix;
    name = input.prefix() + stem;
  }

  /** Prepares for {@link #run}, and returns how many slots of the {@link JobQueue} it takes. */
  protected int open() throws IOException {
    return 1;
  }

  /** Whether both could be given the same folder: NAME, NAME-2 and so on, in either case. */
  final boolean mayShareFolder(Job other) {
    String own = Pattern.quote(name) + "(-\\d+)?";
    String others = Pattern.quote(other.name) + "(-\\d+)?";
    return name.matches("(?iu)" + others) || other.name.matches("(?iu)" + own);
  }

  /** Writes the results into an empty folder. */
  protected abstract Outcome run(Path folder, Monitor monitor) throws IOException;

  /** By option, the digests of the other files on which the result depends. */
  SortedMap<String, String> optionDigests() throws IOException {
    return new TreeMap<>();
  }

  /** The digest of the input's content. */
  final String digest() throws IOException {
    digest = digest == null ? sha256(parts) : digest;
    return digest;
  }

  /** The SHA-256 of the bytes of some files, end to end, in hexadecimal. */
  static String sha256(List<Path> files) throws IOException {
    MessageDigest sum = DigestUtils.getSha256Digest();
    for (Path file : files) {
      DigestUtils.updateDigest(sum, file);
    }
    return Hex.encodeHexString(sum.digest());
  }
}
