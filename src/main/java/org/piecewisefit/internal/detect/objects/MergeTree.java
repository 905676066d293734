package org.piecewisefit.internal.detect.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.RegionAdjacencyGraph;
import org.piecewisefit.internal.core.image.Watershed;

/**
 * Proposes regions of a hierarchical watershed. The basins of a relief are merged across the border
 * with the lowest mean height, until one is left. A region is proposed just before a merge that
 * changes it substantially.
 */
final class MergeTree {
  /** A merge is substantial for a region if the other has at least this share of its area. */
  private static final double SUBSTANTIAL = 0.25;

  /** The same share for a region that borders on no other, as a hole does. */
  private static final double SUBSTANTIAL_HOLE = 0.05;

  private final PixelChains chains;
  private final RegionAdjacencyGraph<Basin, Ridge> graph = new RegionAdjacencyGraph<>(Ridge::new);

  /**
   * Finds the basins.
   *
   * @param relief heights that are not negative; NaN outside the area, and all along the rim
   * @param image values on the same box, whose rise across each region's outline is summed
   */
  MergeTree(Raster relief, float[] image) {
    chains = new PixelChains(image.length);
    List<Basin> basins = new ArrayList<>();
    int[] labels =
        new Watershed(relief, relief.box.grow(-1))
            .basins(
                (x, y) -> {
                  basins.add(graph.add(new Basin()));
                  return basins.size() - 1;
                })
            .values;
    for (int row = 0; row < labels.length; row += relief.box.width) {
      addRow(row, labels, basins, relief, image);
    }
  }

  private void addRow(int first, int[] labels, List<Basin> basins, Raster relief, float[] image) {
    int width = relief.box.width;
    for (int i = first; i < first + width; i++) {
      if (labels[i] != Labels.NONE) {
        Basin own = basins.get(labels[i]);
        own.pixels.add(i);
        for (int next = i + 1; next <= i + width; next += width - 1) {
          if (labels[next] != labels[i] && labels[next] != Labels.NONE) {
            float height = Math.max(relief.values[i], relief.values[next]);
            addSide(own, basins.get(labels[next]), height, image[i] - image[next]);
          }
        }
      }
    }
  }

  /** Merges all basins, and returns the regions that are proposed. Call it once. */
  List<Region> propose() {
    List<Region> proposed = new ArrayList<>();
    graph.mergeAll(
        ridge -> ridge.height / ridge.sides,
        ridge -> {
          for (Basin basin : Arrays.asList(ridge.first, ridge.second)) {
            Basin other = ridge.opposite(basin);
            double least = other.sides == ridge.sides ? SUBSTANTIAL_HOLE : SUBSTANTIAL;
            if (other.pixels.length >= least * basin.pixels.length) {
              proposed.add(new Region(basin));
            }
          }
          ridge.first.sides -= ridge.sides;
          ridge.second.sides -= ridge.sides;
        });
    return proposed;
  }

  private void addSide(Basin one, Basin other, float height, float rise) {
    Ridge ridge = graph.border(one, other);
    ridge.sides++;
    ridge.height += height;
    one.sides++;
    other.sides++;
    one.rise += rise;
    other.rise -= rise;
  }

  /** A set of basins as it was before a merge. */
  final class Region {
    final int area;

    /** The number of sides that it shares with other basins. */
    final int sides;

    /** The mean, over those sides, of the image inside less the image outside. */
    final double rise;

    private final int first;

    private Region(Basin basin) {
      area = basin.pixels.length;
      sides = basin.sides;
      rise = basin.rise / sides;
      first = basin.pixels.first;
    }

    int[] pixels() {
      return chains.pixels(first, area);
    }
  }

  /** One basin, or several that have merged. */
  private final class Basin extends RegionAdjacencyGraph.Node<Basin, Ridge> {
    final PixelChains.Chain pixels = chains.new Chain();

    /** The number of sides that it shares with other basins. */
    int sides;

    /** The sum, over those sides, of the image inside less the image outside. */
    double rise;

    @Override
    protected void absorb(Basin other) {
      pixels.add(other.pixels);
      sides += other.sides;
      rise += other.rise;
    }
  }

  /** The sides between two basins, with the sum of their heights. */
  private static final class Ridge extends RegionAdjacencyGraph.Edge<Basin, Ridge> {
    private int sides;
    private double height;

    @Override
    protected void absorb(Ridge other) {
      sides += other.sides;
      height += other.height;
    }
  }
}
