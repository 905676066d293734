package org.piecewisefit.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.spline.Field;

/** The fitted function on the plane: each part's piece within its outline, and a background. */
public final class Scene {
  public final Field background;

  /** They do not overlap. */
  public final List<Part> parts;

  /** The part at the centre of each pixel of the image, missing or not; else 0. */
  public final Labels labels;

  public Scene(Field background, List<Part> parts, Labels labels) {
    this.background = background;
    this.parts = parts;
    this.labels = labels;
  }

  /**
   * The scene of one partition, with no blur and no error bars.
   *
   * @param pieces by label, the background's too
   */
  public static Scene sharp(Partition partition, IntFunction<Field> pieces, Box image) {
    List<Part> parts = new ArrayList<>();
    Tracer.trace(partition)
        .forEach(
            (k, line) -> parts.add(new Part(k, line, pieces.apply(k), Optics.POINTS, Double.NaN)));
    return new Scene(pieces.apply(0), parts, partition.labels.on(image).map(k -> Math.max(0, k)));
  }

  /** The same regions with other pieces, by label. */
  public Scene with(IntFunction<Field> pieces) {
    List<Part> next = new ArrayList<>();
    parts.forEach(
        p -> next.add(new Part(p.label, p.outline, pieces.apply(p.label), p.optics, p.areaError)));
    return new Scene(pieces.apply(0), next, labels);
  }
}
