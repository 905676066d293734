package org.piecewisefit.internal.detect.network;

import java.util.Arrays;
import java.util.stream.Stream;
import org.piecewisefit.testing.Models;

/**
 * One convolution of the size that the network has in its second level, for a benchmark to time.
 */
public final class ConvolutionSpeed implements Runnable {
  private static final int SIDE = 128;
  private static final int CHANNELS = 48;

  public static final double MULTIPLY_ADDS = 9.0 * CHANNELS * CHANNELS * SIDE * SIDE;

  private final Tensor input = new Tensor(SIDE, SIDE, new float[CHANNELS][SIDE * SIDE]);
  private final Convolution layer = new Convolution(3, new float[CHANNELS][9 * CHANNELS + 1]);

  public ConvolutionSpeed() {
    // Zeros would be skipped.
    Stream.concat(Stream.of(input.channels), Stream.of(layer.weights))
        .forEach(row -> Arrays.fill(row, 0.5f));
  }

  @Override
  public void run() {
    layer.apply(input, Models.oneThread());
  }
}
