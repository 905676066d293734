package org.piecewisefit.internal.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.internal.grid.Samples;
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

  MeasuredRegion(Tiling tiling, int number, boolean frozen, Samples samples, Raster residual) {
    this.number = number;
    this.frozen = frozen;
    tiles = tiling.regions.get(number);
    Mean ofData = new Mean();
    Mean ofPiece = new Mean();
    Mean shared = new Mean();
    for (Tile tile : tiles) {
      arcs.addAll(Arc.around(tiling, tile));
      float[] coverage = tile.coverage(1);
      float[] piece = tile.part.piece.render(tile.box, 1);
      tile.box.forEach(
          (x, y, i) -> {
            ofData.add(samples.data.at(x, y), coverage[i]);
            ofPiece.add(piece[i], coverage[i]);
            shared.add(residual.at(x, y) * residual.at(x + 1, y), coverage[i]);
            shared.add(residual.at(x, y) * residual.at(x, y + 1), coverage[i]);
          });
    }
    mean = tiling.unscale(ofData.value());
    level = tiling.unscale(ofPiece.value());
    double contrast = alongCurves(arc -> k -> Math.abs(arc.jump(k)));
    boolean jumps = contrast > 1e-3 * samples.scale;
    misfit = jumps ? samples.scale * Math.sqrt(Math.max(0, shared.value())) / contrast : Double.NaN;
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
