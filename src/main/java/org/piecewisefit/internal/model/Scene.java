package org.piecewisefit.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Runs;
import org.piecewisefit.internal.spline.Field;

/** The fitted function on the plane: each part's piece within its outline, and a background. */
public final class Scene {
  public final Field background;

  /** They do not overlap. */
  public final List<Part> parts;

  /** The parts at the centres of the pixels, missing or not. */
  private final List<Runs> layers;

  private final Map<Integer, Field> pieces = new HashMap<>();

  /** A scene whose labels are an {@link Runs#overlay} of the given layers. */
  public Scene(Field background, List<Part> parts, List<Runs> layers) {
    this.background = background;
    this.parts = parts;
    this.layers = layers;
    parts.forEach(part -> pieces.put(part.label, part.piece));
  }

  /**
   * The scene of one partition, with no blur and no error bars.
   *
   * @param pieces by label, the background's too
   */
  public static Scene sharp(Partition partition, IntFunction<Field> pieces) {
    List<Part> parts = new ArrayList<>();
    Tracer.trace(partition)
        .forEach(
            (k, line) -> parts.add(new Part(k, line, pieces.apply(k), Optics.POINTS, Double.NaN)));
    return new Scene(pieces.apply(0), parts, Collections.singletonList(new Runs(partition.labels)));
  }

  /** The piece of the part with a label; the background if there is none. */
  public Field piece(int label) {
    return pieces.getOrDefault(label, background);
  }

  /** The part at the centre of each pixel of a box; else 0. */
  public Labels labels(Box box) {
    return Runs.overlay(box, layers).map(label -> Math.max(0, label));
  }

  /** The same regions with other pieces, by label. */
  public Scene with(IntFunction<Field> others) {
    List<Part> next = new ArrayList<>();
    parts.forEach(
        p -> next.add(new Part(p.label, p.outline, others.apply(p.label), p.optics, p.areaError)));
    return new Scene(others.apply(0), next, layers);
  }
}
