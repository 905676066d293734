package org.piecewisefit.internal.io.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.testing.Fits;

/** Small pages whose values say which page they are, and the way back from a read image. */
final class Pages {
  /** The width of a page. Its height is 2. */
  static final int WIDTH = 4;

  private Pages() {}

  /** Pages in which page k has the value k. */
  static double[][] numbered(int count) {
    return IntStream.range(0, count).mapToObj(Pages::of).toArray(double[][]::new);
  }

  /** One page, with a value for each sample of its pixels. */
  static double[] of(double... samples) {
    return IntStream.range(0, 2 * WIDTH * samples.length)
        .mapToDouble(k -> samples[k / (2 * WIDTH)])
        .toArray();
  }

  /** The first value of each plane, by channel, then by frame, then by slice. */
  static List<Integer> values(Planes planes) {
    return IntStream.rangeClosed(1, planes.last().channel)
        .boxed()
        .flatMap(channel -> planes.ofChannel(channel).stream())
        .map(at -> (int) Math.round(Fits.values(planes.read(at)).get(0)))
        .toList();
  }

  static List<Integer> values(Path file) throws IOException {
    return values(ImageFiles.open(file));
  }

  /** The numbers of channels, slices and frames. */
  static List<Integer> axes(Path file) throws IOException {
    Position last = ImageFiles.open(file).last();
    return List.of(last.channel, last.slice, last.frame);
  }
}
