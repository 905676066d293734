package org.piecewisefit.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Raster;

/**
 * Cells as differential interference contrast shows them: bright on one side, dark on the other,
 * and grainy.
 */
public record Relief(Drawing image, Drawing labels) {
  private static final int PITCH = 32;

  /** A square field with so many cells each way. */
  public static Relief of(int across, long seed) {
    Random random = new Random(seed);
    int side = PITCH * across;
    List<DoubleBinaryOperator> cells = new ArrayList<>();
    for (int k = 0; k < across * across; k++) {
      int row = k / across;
      cells.add(
          Shapes.flower(
              PITCH * (k % across + random.nextDouble(0.42, 0.58)),
              PITCH * (row + random.nextDouble(0.42, 0.58)),
              random.nextDouble(8, 12),
              2 + random.nextInt(2),
              random.nextDouble(-0.1, 0.1)));
    }
    Drawing labels =
        Drawing.points(
            side,
            side,
            (x, y) -> {
              int k = (int) (y / PITCH) * across + (int) (x / PITCH);
              return cells.get(k).applyAsDouble(x, y) > 0 ? k + 1 : 0;
            });
    Raster rough =
        new Raster(
            new Box(0, 0, side, side),
            labels.map((x, y, label) -> label > 0 ? 1 + 0.8 * random.nextGaussian() : 0).pixels);
    Drawing height = new Drawing(side, side, new GaussianFilter(rough, 1.5).smooth(rough.values));
    Drawing image =
        labels.map(
            (x, y, unused) ->
                120
                    + 0.05 * x
                    + 90
                        * (height.at(Math.min(side - 1, x + 1), Math.min(side - 1, y + 1))
                            - height.at(Math.max(0, x - 1), Math.max(0, y - 1))));
    return new Relief(image.noisy(5, seed), labels);
  }
}
