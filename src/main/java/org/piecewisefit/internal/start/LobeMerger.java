package org.piecewisefit.internal.start;

import java.util.HashMap;
import java.util.Map;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;

/**
 * Merges the watershed basins of one object, its lobes, across the cuts that have too little
 * evidence. The evidence is a weighted sum of three relative measures: how narrow the neck is, how
 * dark the cut is, and how much the lobes differ in brightness.
 */
final class LobeMerger {
  /** The evidence that a cut needs. A single object, lobed or long, has less. */
  private static final double LEAST_EVIDENCE = 0.14;

  /** The weights of a dark line and of a difference in brightness, against a neck's of one. */
  private static final double VALLEY = 1;

  private static final double CONTRAST = 0.4;

  /**
   * The share of those two that counts without a neck, and the neck from which they count in full.
   */
  private static final double NECKLESS = 0.2;

  private static final double NECK = 0.05;

  private final Labels hills;
  private final double smallest;
  private final Map<Integer, Lobe> lobes = new HashMap<>();
  private final RegionAdjacencyGraph<Lobe, Cut> graph = new RegionAdjacencyGraph<>(Cut::new);

  /**
   * Collects the evidence.
   *
   * @param hills the parts, none of which reaches the rim of the box
   * @param smallest the least area of a part that stays apart
   */
  LobeMerger(Labels hills, Raster depth, Raster bright, double smallest) {
    this.hills = hills;
    this.smallest = smallest;
    int[] labels = hills.values;
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] > 0) {
        Lobe lobe = lobes.computeIfAbsent(labels[i], label -> graph.add(new Lobe(label)));
        lobe.body.add(depth.values[i], bright.values[i]);
        for (int next : new int[] {i - 1, i - hills.box.width}) {
          if (labels[next] > 0 && labels[next] != labels[i]) {
            graph
                .border(lobe, lobes.get(labels[next]))
                .line
                .add(
                    (depth.values[i] + depth.values[next]) / 2,
                    (bright.values[i] + bright.values[next]) / 2);
          }
        }
      }
    }
  }

  /** The labels once every cut with too little evidence is undone, the weakest first. */
  Labels merged() {
    graph.mergeCheapest(this::evidence, LEAST_EVIDENCE);
    return hills.map(label -> label > 0 ? graph.current(lobes.get(label)).label : 0);
  }

  private double evidence(Cut cut) {
    PixelSums one = cut.first.body;
    PixelSums other = cut.second.body;
    double dim = Math.min(one.brightness(), other.brightness());
    double bright = Math.max(one.brightness(), other.brightness());
    double neck = 1 - cut.line.deepest / Math.min(one.deepest, other.deepest);
    double light = VALLEY * (1 - cut.line.brightness() / dim) + CONTRAST * (1 - dim / bright);
    // Texture also makes dark lines, so these count in full only at a neck.
    double sum = neck + light * Math.max(0, Math.min(1, NECKLESS + neck / NECK));
    // No sum reaches 10, so a lobe that is too small is merged first, across its weakest cut.
    return Math.min(one.count, other.count) < smallest ? sum - 10 : sum;
  }

  /** The depth and the brightness of some pixels. */
  private static final class PixelSums {
    private int count;
    private double deepest;
    private double depths;
    private double light;

    void add(double depth, double brightness) {
      count++;
      deepest = Math.max(deepest, depth);
      depths += depth;
      light += depth * brightness;
    }

    void add(PixelSums other) {
      count += other.count;
      deepest = Math.max(deepest, other.deepest);
      depths += other.depths;
      light += other.light;
    }

    /** Deep pixels count for more: those near the rim are dimmed by the blur. */
    double brightness() {
      return light / depths + Double.MIN_NORMAL;
    }
  }

  /** A part of the object. */
  private static final class Lobe extends RegionAdjacencyGraph.Node<Lobe, Cut> {
    final int label;
    final PixelSums body = new PixelSums();

    Lobe(int label) {
      this.label = label;
    }

    @Override
    void absorb(Lobe other) {
      body.add(other.body);
    }
  }

  /** The pixels between two lobes. */
  private static final class Cut extends RegionAdjacencyGraph.Edge<Lobe, Cut> {
    final PixelSums line = new PixelSums();

    @Override
    void absorb(Cut other) {
      line.add(other.line);
    }
  }
}
