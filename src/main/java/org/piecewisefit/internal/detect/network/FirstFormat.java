package org.piecewisefit.internal.detect.network;

import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Reads the weights of a detector file of format 1. Its network lacks the plane of the narrowest
 * window, and the output {@link Targets#TOO_SMALL}. Where the score now is, it tells whether an
 * object has the size that the network knows, which serves as a score.
 */
final class FirstFormat {
  /** The planes before the one that it lacks, and the number of its outputs. */
  private static final int GREY_PLANES = 3;

  private static final int OUTPUTS = 4;

  /** The logit that it gets for {@link Targets#TOO_SMALL}, so that every level is searched. */
  private static final float ALWAYS = 3;

  private FirstFormat() {}

  /** The network for some planes whose outputs are those of the stored one. */
  static UNet read(DataInput in, int planes) throws IOException {
    UNet network = UNet.read(in, planes - 1, OUTPUTS).withInputs(planes, GREY_PLANES);
    int last = network.layers.size() - 1;
    float[][] stored = network.layers.get(last).weights;
    float[][] rows = Arrays.copyOf(stored, 4 * Targets.COUNT);
    for (int k = stored.length; k < rows.length; k++) {
      rows[k] = new float[stored[0].length];
      rows[k][stored[0].length - 1] = ALWAYS;
    }
    network.layers.set(last, new Convolution(1, rows));
    return network;
  }
}
