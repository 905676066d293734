package org.piecewisefit.internal.io.write;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.measure.tracks.Track;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;

/**
 * Writes tracks in the format of the Cell Tracking Challenge. Its frames count from 0. Its tracks
 * have no gaps, so what follows a gap is a child of what came before.
 */
final class ChallengeFiles {
  private static final int MAX_LABEL = 0xffff;

  private final List<Track> tracks;

  /** Each line of the list of tracks: its label, its first and last frame, and its parent. */
  private final List<int[]> lines = new ArrayList<>();

  /** By the number of one of our tracks, its latest line. */
  private final Map<Integer, int[]> latest = new HashMap<>();

  ChallengeFiles(List<Track> tracks) {
    this.tracks = tracks;
  }

  /** Writes the files into a new folder, from an image of our tracks' numbers. */
  void write(Planes labels, Path folder) throws IOException {
    Files.createDirectories(folder);
    int frames = labels.last().frame;
    for (int frame = 0; frame < frames; frame++) {
      ImageStack stack = new ImageStack(labels.width(), labels.height());
      for (int slice = 1; slice <= labels.last().slice; slice++) {
        float[] numbers = Images.floats(labels.read(new Position(1, slice, frame + 1)));
        short[] pixels = new short[numbers.length];
        for (int i = 0; i < pixels.length; i++) {
          pixels[i] = numbers[i] > 0 ? (short) label((int) numbers[i], frame) : 0;
        }
        stack.addSlice(null, pixels);
      }
      String name =
          String.format(Locale.ROOT, frames > 1000 ? "mask%04d.tif" : "mask%03d.tif", frame);
      ResultFiles.write(new ImagePlus("", stack), folder.resolve(name));
    }
    Files.write(
        folder.resolve("res_track.txt"),
        lines.stream()
            .map(line -> line[0] + " " + line[1] + " " + line[2] + " " + line[3])
            .collect(Collectors.toList()));
  }

  private int label(int track, int frame) throws IOException {
    int[] line = latest.get(track);
    if (line == null || line[2] < frame - 1) {
      if (lines.size() == MAX_LABEL) {
        throw new IOException("the format of ctc holds at most " + MAX_LABEL + " tracks");
      }
      int[] parent = line == null ? latest.get(tracks.get(track - 1).parent) : line;
      line = new int[] {lines.size() + 1, frame, frame, parent == null ? 0 : parent[0]};
      lines.add(line);
      latest.put(track, line);
    }
    line[2] = frame;
    return line[0];
  }
}
