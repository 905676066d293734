package org.piecewisefit.internal.detect.network;

import java.io.IOException;
import java.nio.file.Path;
import org.piecewisefit.internal.core.image.Matrices;
import org.piecewisefit.settings.TrainedDetector;

/**
 * Averages the weights at the ends of some training cycles (stochastic weight averaging). One
 * cycle's depend on its last few scenes, and their mean does so less. The arguments are the file to
 * write, and those of the cycles.
 */
public final class AverageWeights {
  private AverageWeights() {}

  public static void main(String[] arguments) throws IOException {
    Network mean = Network.of(TrainedDetector.read(Path.of(arguments[1])));
    for (int count = 2; count < arguments.length; count++) {
      UNet next = Network.of(TrainedDetector.read(Path.of(arguments[count]))).weights;
      for (int layer = 0; layer < next.layers.size(); layer++) {
        float[][] weights = mean.weights.layers.get(layer).weights;
        float[][] change = next.layers.get(layer).weights;
        Matrices.add(change, -1, weights);
        Matrices.add(weights, 1f / count, change);
      }
    }
    mean.encode().write(Path.of(arguments[0]));
  }
}
