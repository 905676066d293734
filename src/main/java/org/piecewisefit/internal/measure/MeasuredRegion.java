package org.piecewisefit.internal.measure;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.grid.Raster;
import org.piecewisefit.result.Geometry;
import org.piecewisefit.result.Polyline;
import org.piecewisefit.result.Region;

/** A tile with its measurements. It keeps none of the pixels. */
final class MeasuredRegion implements Region {
  final List<Arc> arcs;
  private final int number;
  private final Tile tile;
  private final double mean;
  private final double level;

  MeasuredRegion(Tiling tiling, int number, Raster data) {
    this.number = number;
    tile = tiling.tiles.get(number - 1);
    arcs = Arc.around(tiling, number);
    float[] coverage = tile.coverage(1);
    float[] piece = tile.part.piece.render(tile.box, 1);
    Mean ofData = new Mean();
    Mean ofPiece = new Mean();
    tile.box.forEach(
        (x, y, i) -> {
          ofData.add(data.at(x, y), coverage[i]);
          ofPiece.add(piece[i], coverage[i]);
        });
    mean = tiling.unscale(ofData.value());
    level = tiling.unscale(ofPiece.value());
  }

  @Override
  public int number() {
    return number;
  }

  @Override
  public List<Polyline> rings() {
    return Polygons.rings(tile.polygon).stream().map(Line::new).collect(Collectors.toList());
  }

  @Override
  public Geometry geometry(double pixelWidth, double pixelHeight) {
    return new PolygonGeometry(tile.polygon, pixelWidth, pixelHeight);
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

  private double alongCurves(Function<Arc, IntToDoubleFunction> quantity) {
    Mean along = new Mean();
    for (Arc arc : arcs) {
      for (int k = 0; k < arc.size(); k++) {
        along.add(quantity.apply(arc).applyAsDouble(k), arc.share(k));
      }
    }
    return along.value();
  }

  /** A weighted mean of the values that are not NaN. */
  private static final class Mean {
    private double sum;
    private double total;

    void add(double value, double weight) {
      if (!Double.isNaN(value)) {
        sum += weight * value;
        total += weight;
      }
    }

    double value() {
      return sum / total;
    }
  }
}
