package org.piecewisefit.internal.detect.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.piecewisefit.internal.core.image.UnionFind;

/**
 * Proposes the connected components of a tile's upper or lower level sets (a max-tree, built by
 * union-find from the extreme value on).
 *
 * <p>A growing component has far too many states to score. Within each range of areas, only the
 * state with the greatest mean gradient across its outline is considered. It is proposed unless the
 * range before or after has a much steeper one.
 */
final class LevelSets {
  /** The ratio of the areas at the two ends of a range. */
  private static final double GROWTH = 1.45;

  /** A state is proposed if it is at least this share as steep as those before and after. */
  private static final double NEAR_STEEPEST = 0.85;

  /** A component's state is closed when it is joined by one of at least this share of its area. */
  private static final double SUBSTANTIAL = 0.15;

  /**
   * The step between levels, in deviations of the gradient's noise. Pixels of one level are visited
   * in their order in memory, which is much faster than the order of their exact values.
   */
  private static final double QUANTUM = 1;

  private static final int GREY_LEVELS = 1 << 16;

  /**
   * In place of a set, for a pixel that has a value and is not reached yet. One with no value has
   * 0.
   */
  private static final int UNREACHED = -1;

  private final float[] rises;
  private final int sign;
  private final int width;
  private final ScaleRange range;
  private final List<State> proposed = new ArrayList<>();
  private final PixelChains chains;
  private final UnionFind sets = new UnionFind(1);

  /** By the root of its set, each component; null for any other set. Set 0 is not used. */
  private Component[] components = new Component[1024];

  private final int[] setOfPixel;

  private LevelSets(Tile tile, int sign, ScaleRange range) {
    width = tile.box.width;
    this.sign = sign;
    this.range = range;

    chains = new PixelChains(tile.smooth.length);
    setOfPixel = new int[tile.smooth.length];
    rises = tile.rises;
  }

  /** Passes on the pixels of each proposed bright (sign 1) or dark (sign -1) component. */
  static void propose(Tile tile, int sign, ScaleRange range, Consumer<int[]> proposals) {
    LevelSets tree = new LevelSets(tile, sign, range);
    for (int pixel : tree.descending(tile)) {
      tree.add(pixel);
    }
    for (int set = 1; set < tree.sets.size(); set++) {
      if (tree.sets.find(set) == set) {
        tree.components[set].close();
      }
    }
    tree.proposed.forEach(state -> proposals.accept(tree.chains.pixels(state.first, state.area)));
  }

  /**
   * The pixels that have a value, by a counting sort of sign * value, the greatest first. Marks
   * them as not reached.
   */
  private int[] descending(Tile tile) {
    float[] values = tile.smooth;
    float polarity = sign;
    float top = (float) (sign * tile.range.offset() + tile.range.scale() / 2);
    float gain =
        (float) Math.min(1 / (QUANTUM * tile.noise), (GREY_LEVELS - 2) / tile.range.scale());
    int levels = (int) (gain * tile.range.scale()) + 2;
    int[] starts = new int[levels + 1];
    // Until it is sorted, a pixel has one more than its rank in place of its set.
    int[] marks = setOfPixel;
    for (int i = 0; i < values.length; i++) {
      if (!Float.isNaN(values[i])) {
        marks[i] = (int) ((top - polarity * values[i]) * gain) + 1;
        starts[marks[i]]++;
      }
    }
    for (int k = 0; k < levels; k++) {
      starts[k + 1] += starts[k];
    }
    int[] order = new int[starts[levels]];
    for (int i = 0; i < marks.length; i++) {
      if (marks[i] > 0) {
        order[starts[marks[i] - 1]++] = i;
        marks[i] = UNREACHED;
      }
    }
    return order;
  }

  /**
   * Which neighbours are reached cannot be predicted, so the usual case, that they are of one set,
   * has no branch on that.
   */
  private void add(int pixel) {
    int[] marks = setOfPixel;
    int left = marks[pixel - 1];
    int right = marks[pixel + 1];
    int above = marks[pixel - width];
    int below = marks[pixel + width];
    int highest = Math.max(Math.max(left, right), Math.max(above, below));
    int lowest =
        Math.min(Math.min(order(left), order(right)), Math.min(order(above), order(below)));
    int root;
    if (highest <= 0) {
      root = sets.add();
      components = root < components.length ? components : Arrays.copyOf(components, 2 * root);
      components[root] = new Component();
    } else if (lowest == order(highest)) {
      root = components[highest] != null ? highest : sets.find(highest);
    } else {
      root = join(join(join(join(0, left), right), above), below);
    }
    marks[pixel] = root;
    int sides =
        -Integer.signum(left)
            - Integer.signum(right)
            - Integer.signum(above)
            - Integer.signum(below);
    components[root].add(pixel, sides, sign * rises[pixel]);
  }

  /** A number that sorts the sets in their order, and all pixels that have none after them. */
  private static int order(int set) {
    return (set - 1) & Integer.MAX_VALUE;
  }

  /**
   * Joins the set with a root, which may be 0, to that of a pixel, if it has one. Returns the new
   * root.
   */
  private int join(int one, int ofPixel) {
    int other = ofPixel > 0 ? sets.find(ofPixel) : one;
    if (one == 0 || one == other) {
      return other;
    }
    Component a = components[one];
    Component b = components[other];
    sets.union(one, other);
    int root = sets.find(one);
    components[root] = a.pixels.length >= b.pixels.length ? a.absorb(b) : b.absorb(a);
    components[one + other - root] = null;
    return root;
  }

  /** A component at one level. */
  private static final class State {
    int first;
    int area;
    int sides;

    /** The mean rise across a side of its outline; zero if there is no such state. */
    double rise;
  }

  /** A growing component, with its steepest state in the present range and in the one before. */
  private final class Component {
    final PixelChains.Chain pixels = chains.new Chain();
    private int sides;
    private double rise;
    private double endOfRange = GROWTH * range.leastArea;
    private State present = new State();
    private State previous = new State();
    private double riseBeforePrevious;

    void add(int pixel, int moreSides, double moreRise) {
      pixels.add(pixel);
      sides += moreSides;
      rise += moreRise;
      if (pixels.length > endOfRange) {
        nextRange();
      }
      if (rise > present.rise * sides && sides > 0 && pixels.length >= range.leastArea) {
        present.first = pixels.first;
        present.area = pixels.length;
        present.sides = sides;
        present.rise = rise / sides;
      }
    }

    Component absorb(Component smaller) {
      smaller.close();
      if (smaller.pixels.length >= Math.max(range.leastArea, SUBSTANTIAL * pixels.length)) {
        close();
      }
      pixels.add(smaller.pixels);
      sides += smaller.sides;
      rise += smaller.rise;
      return this;
    }

    /** Proposes what is pending, and forgets the states so far. */
    void close() {
      if (pixels.length < range.leastArea) {
        return;
      }
      nextRange();
      nextRange();
      riseBeforePrevious = 0;
    }

    private void nextRange() {
      double neighbours = Math.max(riseBeforePrevious, present.rise);
      riseBeforePrevious = previous.rise;
      if (previous.rise > NEAR_STEEPEST * neighbours
          && range.mayHoldObjects(previous.area, previous.sides, previous.rise)) {
        proposed.add(previous);
        previous = new State();
      }

      State reused = previous;
      previous = present;
      present = reused;
      present.rise = 0;
      endOfRange = GROWTH * Math.max(range.leastArea, pixels.length);
    }
  }
}
