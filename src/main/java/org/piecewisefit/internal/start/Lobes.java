package org.piecewisefit.internal.start;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;

/**
 * The parts into which one object has been cut, and the evidence for each cut: a neck, a dark line,
 * and a difference in brightness, each as a share of one.
 */
final class Lobes {
  /** The evidence that a cut needs. A single object, lobed or long, has less. */
  private static final double ENOUGH = 0.14;

  /** The weights of a dark line and of a difference in brightness, against a neck's of one. */
  private static final double VALLEY = 1;

  private static final double CONTRAST = 0.4;

  /** The share of those two that counts with no neck, and the neck that adds all the rest. */
  private static final double NECKLESS = 0.2;

  private static final double NECK = 0.05;

  private final Labels hills;
  private final double smallest;
  private final Map<Integer, Lobe> lobes = new LinkedHashMap<>();

  /**
   * Collects the evidence.
   *
   * @param hills the parts, none of which reaches the rim of the box
   * @param smallest the least area of a part that stays apart
   */
  Lobes(Labels hills, Raster depth, Raster bright, double smallest) {
    this.hills = hills;
    this.smallest = smallest;
    int[] labels = hills.values;
    for (int i = 0; i < labels.length; i++) {
      if (labels[i] > 0) {
        Lobe lobe = lobes.computeIfAbsent(labels[i], Lobe::new);
        lobe.body.add(depth.values[i], bright.values[i]);
        for (int next : new int[] {i - 1, i - hills.box.width}) {
          if (labels[next] > 0 && labels[next] != labels[i]) {
            lobe.cutTo(lobes.get(labels[next]))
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
    PriorityQueue<Cut> queue = new PriorityQueue<>(Comparator.comparingDouble(cut -> cut.evidence));
    lobes.values().forEach(lobe -> offer(lobe, queue));
    while (!queue.isEmpty() && queue.peek().evidence < ENOUGH) {
      Cut cut = queue.remove();
      if (cut.isCurrent()) {
        cut.one.absorb(cut.other);
        offer(cut.one, queue);
      }
    }
    return hills.map(label -> label > 0 ? lobes.get(label).whole().label : 0);
  }

  private void offer(Lobe lobe, PriorityQueue<Cut> queue) {
    lobe.cuts.keySet().forEach(other -> queue.add(new Cut(lobe, other, smallest)));
  }

  /** The depth and the brightness of some pixels. */
  private static final class Tally {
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

    void add(Tally other) {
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

  /** A part, with the pixels along each of its cuts. */
  private static final class Lobe {
    final int label;
    final Tally body = new Tally();
    final Map<Lobe, Tally> cuts = new LinkedHashMap<>();
    private Lobe mergedInto;

    Lobe(int label) {
      this.label = label;
    }

    Lobe whole() {
      Lobe whole = this;
      while (whole.mergedInto != null) {
        whole = whole.mergedInto;
      }
      return whole;
    }

    Tally cutTo(Lobe other) {
      Tally cut = cuts.computeIfAbsent(other, key -> new Tally());
      other.cuts.put(this, cut);
      return cut;
    }

    void absorb(Lobe other) {
      other.mergedInto = this;
      body.add(other.body);
      other.cuts.forEach(
          (neighbour, cut) -> {
            neighbour.cuts.remove(other);
            if (neighbour != this) {
              cutTo(neighbour).add(cut);
            }
          });
    }
  }

  /** A cut as it was when it was queued. */
  private static final class Cut {
    final Lobe one;
    final Lobe other;
    final double evidence;
    private final int area;

    Cut(Lobe one, Lobe other, double smallest) {
      this.one = one;
      this.other = other;
      area = one.body.count + other.body.count;
      Tally line = one.cuts.get(other);
      double dim = Math.min(one.body.brightness(), other.body.brightness());
      double bright = Math.max(one.body.brightness(), other.body.brightness());
      double neck = 1 - line.deepest / Math.min(one.body.deepest, other.body.deepest);
      double light = VALLEY * (1 - line.brightness() / dim) + CONTRAST * (1 - dim / bright);
      // Texture makes dark lines too, but only in a body that has no neck there.
      double sum = neck + light * Math.max(0, Math.min(1, NECKLESS + neck / NECK));
      // A part that is too small goes first, and across its weakest cut: no sum reaches 10.
      evidence = Math.min(one.body.count, other.body.count) < smallest ? sum - 10 : sum;
    }

    boolean isCurrent() {
      return one.whole() == one
          && other.whole() == other
          && area == one.body.count + other.body.count;
    }
  }
}
