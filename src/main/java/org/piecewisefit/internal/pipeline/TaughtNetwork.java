package org.piecewisefit.internal.pipeline;

import java.util.Collections;
import java.util.List;
import org.piecewisefit.internal.detect.network.Network;
import org.piecewisefit.result.Teaching;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.TrainedDetector;

/** The result of a lesson. Immutable. */
final class TaughtNetwork implements Teaching {
  private final Network network;
  private final int objects;
  private final Agreement before;
  private final Agreement after;
  private final List<String> warnings;

  TaughtNetwork(
      Network network, int objects, Agreement before, Agreement after, List<String> warnings) {
    this.network = network;
    this.objects = objects;
    this.before = before;
    this.after = after;
    this.warnings = Collections.unmodifiableList(warnings);
  }

  @Override
  public TrainedDetector detector() {
    return network.encode();
  }

  @Override
  public int objects() {
    return objects;
  }

  @Override
  public int heldBack() {
    return after.objects();
  }

  @Override
  public double oldScore() {
    return before.f1();
  }

  @Override
  public double newScore() {
    return after.f1();
  }

  @Override
  public boolean isRefined(Border border) {
    return network.refinedBorders.contains(border);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
