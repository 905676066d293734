package org.piecewisefit.internal.workflow.input;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Turns the colours of an image into one value for each pixel. All planes of a channel get the same
 * weights of red, green and blue, so that their values can be compared.
 *
 * <p>The value is the sum of the three over the number that are lit, and a colour that holds only
 * noise is left out. So grey stored as colour, and a single colour, keep their values. A stained
 * image gets the weights of {@link StainContrast}.
 */
public final class ColourMixture {
  /** The most planes, and about the number of pixels of each, from which the weights are chosen. */
  private static final int PLANES = 5;

  private static final int SAMPLE = 20_000;

  /**
   * A colour is lit if it is not zero in this share as many pixels as the most widespread one. A
   * scale bar or a label therefore does not count.
   */
  private static final double LIT = 0.1;

  /** A lit colour also has this share of the signal of the strongest, as a variance. */
  private static final double MIN_SIGNAL = 0.02;

  /** In a colour that holds only noise, neighbouring pixels have less than this correlation. */
  private static final double NOISE_CORRELATION = 0.1;

  private final int pixels;
  private final Position last;
  private final Function<Position, IntToDoubleFunction> planes;
  private final Map<Integer, double[]> weightsByChannel = new HashMap<>();

  /**
   * Prepares for an image.
   *
   * @param planes reads a plane, as a function that gives colour c of pixel i as sample 3 i + c
   */
  public ColourMixture(int pixels, Position last, Function<Position, IntToDoubleFunction> planes) {
    this.pixels = pixels;
    this.last = last;
    this.planes = planes;
  }

  /** The values of an image that has one plane. */
  public static float[] values(int pixels, IntToDoubleFunction plane) {
    Position only = new Position(1, 1, 1);
    return new ColourMixture(pixels, only, at -> plane).values(only);
  }

  /** The values of one plane. */
  public synchronized float[] values(Position at) {
    IntToDoubleFunction plane = planes.apply(at);
    return mix(
        weightsByChannel.computeIfAbsent(at.channel, k -> weights(sample(at, plane))),
        pixels,
        plane);
  }

  /** The values of some other pixels of a plane, with this image's weights. */
  public float[] values(Position at, int count, IntToDoubleFunction colours) {
    return mix(weights(at), count, colours);
  }

  /** The weights of red, green and blue in the channel of a plane. */
  synchronized double[] weights(Position at) {
    return weightsByChannel.computeIfAbsent(at.channel, k -> weights(sample(at, planes.apply(at))));
  }

  private static float[] mix(double[] weights, int count, IntToDoubleFunction plane) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      double sum = 0;
      for (int colour = 0; colour < 3; colour++) {
        sum += weights[colour] * plane.applyAsDouble(3 * i + colour);
      }
      values[i] = (float) sum;
    }
    return values;
  }

  /**
   * The colours of some pixels of evenly spaced planes, each followed by those of the next pixel.
   * One of the planes may have been read already.
   */
  private List<double[]> sample(Position read, IntToDoubleFunction known) {
    int count = last.slice * last.frame;
    int taken = Math.min(PLANES, count);
    int stride = 2 * (pixels / SAMPLE / 2) + 1;
    List<double[]> colours = new ArrayList<>();
    for (int k = 0; k < taken; k++) {
      int index = (int) ((count - 1L) * k / Math.max(1, taken - 1));
      Position at = last.ofPlane(read.channel, index);
      Optional<IntToDoubleFunction> plane =
          index + 1 == read.plane(last) ? Optional.of(known) : readable(at);
      for (int i = 0; i < pixels / stride && plane.isPresent(); i++) {
        int first = 3 * i * stride;
        colours.add(
            IntStream.range(first, first + 6)
                .mapToDouble(j -> plane.get().applyAsDouble(j / 3 < pixels ? j : j - 3))
                .toArray());
      }
    }
    colours.removeIf(colour -> Double.isNaN(colour[0] + colour[3]));
    return colours;
  }

  /** A damaged plane is reported when it is itself fitted. */
  private Optional<IntToDoubleFunction> readable(Position at) {
    try {
      return Optional.of(planes.apply(at));
    } catch (UncheckedIOException e) {
      return Optional.empty();
    }
  }

  private static double[] weights(List<double[]> pairs) {
    // A grey pixel, as of a white scale bar, does not tell which colours are lit.
    List<double[]> hued = new ArrayList<>(pairs);
    hued.removeIf(pair -> pair[0] == pair[1] && pair[1] == pair[2]);
    long[] counts = new long[3];
    Arrays.setAll(counts, c -> pairs.stream().filter(pair -> pair[c] != 0).count());
    // Noise adds nothing to the covariance of neighbouring pixels.
    double[] signals = new double[3];
    Arrays.setAll(signals, c -> covariance(hued, c, c + 3));
    long most = LongStream.of(counts).max().getAsLong();
    int strongest =
        IntStream.range(0, 3).reduce((a, b) -> signals[a] < signals[b] ? b : a).getAsInt();
    IntPredicate isNoise = c -> signals[c] < NOISE_CORRELATION * covariance(hued, c, c);
    IntPredicate isFaint =
        c -> !isNoise.test(strongest) && signals[c] < MIN_SIGNAL * signals[strongest];
    long lit =
        Math.max(
            1,
            IntStream.range(0, 3).filter(c -> counts[c] >= LIT * most && !isFaint.test(c)).count());
    double[] weights = new double[3];
    Arrays.setAll(weights, c -> isFaint.test(c) && isNoise.test(c) ? 0 : 1.0 / lit);
    List<double[]> colours =
        pairs.stream().map(pair -> Arrays.copyOf(pair, 3)).collect(Collectors.toList());
    return lit == 3 ? StainContrast.weights(colours).orElse(weights) : weights;
  }

  /** That of two entries of some samples; zero if there are none. */
  private static double covariance(List<double[]> samples, int a, int b) {
    double mean = samples.stream().mapToDouble(own -> own[a]).average().orElse(0);
    return samples.stream().mapToDouble(own -> (own[a] - mean) * own[b]).average().orElse(0);
  }
}
