package org.piecewisefit.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.io.read.ImageFiles;
import org.piecewisefit.internal.workflow.input.Position;

/** Scores found objects against true ones. It shares no code with the engine. */
public final class Matches {
  private Matches() {}

  /** The F1 score of the objects whose intersection over union exceeds a limit of 0.5 or more. */
  public static double f1(float[] found, float[] truth, double limit) {
    Map<Float, Integer> foundAreas = new HashMap<>();
    Map<Float, Integer> trueAreas = new HashMap<>();
    Map<List<Float>, Integer> shared = new HashMap<>();
    for (int i = 0; i < truth.length; i++) {
      foundAreas.merge(found[i], 1, Integer::sum);
      trueAreas.merge(truth[i], 1, Integer::sum);
      if (found[i] > 0 && truth[i] > 0) {
        shared.merge(List.of(found[i], truth[i]), 1, Integer::sum);
      }
    }
    foundAreas.remove(0f);
    trueAreas.remove(0f);
    long matches =
        shared.entrySet().stream()
            .filter(
                pair ->
                    pair.getValue()
                        > limit
                            * (foundAreas.get(pair.getKey().get(0))
                                + trueAreas.get(pair.getKey().get(1))
                                - pair.getValue()))
            .count();
    return 2.0 * matches / (foundAreas.size() + trueAreas.size());
  }

  /** The values of the first plane of an image file. */
  public static float[] read(Path file) throws IOException {
    return Images.floats(ImageFiles.open(file).read(new Position(1, 1, 1)));
  }
}
