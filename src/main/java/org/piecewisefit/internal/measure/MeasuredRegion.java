package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.result.Region;

/** The tiles of one region, with their measurements. It keeps none of the pixels. */
final class MeasuredRegion implements Region {
  /** The misfit past which a region is flagged. */
  private static final double POOR = 0.2;

  final List<Arc> arcs = new ArrayList<>();
  private final int number;
  private final List<Tile> tiles;
  private final boolean frozen;
  private final double mean;
  private final double level;
  private final double misfit;

  MeasuredRegion(Tiling tiling, int number, boolean frozen, Contents contents, double scale) {
    this.number = number;
    this.frozen = frozen;
    tiles = tiling.regions.get(number);
    tiles.forEach(tile -> arcs.addAll(Arc.around(tiling, tile)));
    mean = tiling.unscale(contents.data.value());
    level = tiling.unscale(contents.piece.value());
    double contrast = alongCurves(arc -> k -> Math.abs(arc.jump(k)));
    boolean jumps = contrast > 1e-3 * scale;
    misfit =
        jumps ? scale * Math.sqrt(Math.max(0, contents.shared.value())) / contrast : Double.NaN;
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public List<Polyline> rings() {
    return tiles.stream()
        .flatMap(tile -> Polygons.rings(tile.polygon).stream())
        .map(Line::new)
        .collect(Collectors.toList());
  }

  @Override
  public Geometry geometry(double pixelWidth, double pixelHeight) {
    return new PolygonGeometry(tiles, pixelWidth, pixelHeight);
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double level() {
    return level;
  }

  @Override
  public double surround() {
    return alongCurves(arc -> arc::other);
  }

  @Override
  public double jump() {
    return alongCurves(arc -> arc::jump);
  }

  @Override
  public boolean isCut() {
    return arcs.stream().anyMatch(arc -> arc.right() == Labels.NONE);
  }

  @Override
  public double misfit() {
    return misfit;
  }

  @Override
  public Flag flag() {
    return frozen ? Flag.NO_EDGE : misfit > POOR ? Flag.POOR_FIT : Flag.NONE;
  }

  private double alongCurves(Function<Arc, IntToDoubleFunction> quantity) {
    Mean along = new Mean();
    for (Arc arc : arcs) {
      for (int k = 0; k < arc.size(); k++) {
        along.add(quantity.apply(arc).applyAsDouble(k), arc.share(k));
      }
    }
    return along.value();
  }
}
