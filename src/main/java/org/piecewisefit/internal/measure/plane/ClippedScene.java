package org.piecewisefit.internal.measure.plane;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.piecewisefit.internal.core.geometry.SpatialIndex;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.Scene;
import org.piecewisefit.internal.core.scene.SceneRegion;
import org.piecewisefit.internal.core.spline.ScalarField;
import org.piecewisefit.internal.core.threads.Workers;

/** A scene clipped to its domain, with its regions numbered and its values in the image's unit. */
final class ClippedScene {
  final Domain domain;

  /** By number, each region's polygons. */
  final SortedMap<Integer, List<RegionPolygon>> regions;

  private final IdentityHashMap<RegionPolygon, Integer> numbers = new IdentityHashMap<>();
  private final ScalarField background;
  private final double offset;
  final double scale;
  private final SpatialIndex<RegionPolygon> index;

  ClippedScene(Scene scene, Samples samples, RegionNumbering numbering, Workers workers) {
    domain = new Domain(samples.bridged, workers);
    background = scene.background;
    offset = samples.offset;
    scale = samples.scale;
    List<RegionPolygon> parts = new ArrayList<>();
    workers.map(scene.regions, source -> parts(source, numbering.leastHole)).forEach(parts::addAll);
    regions = numbering.regions(parts);
    regions.forEach((number, own) -> own.forEach(part -> numbers.put(part, number)));
    parts.retainAll(numbers.keySet());
    index = new SpatialIndex<>(parts, part -> part.polygon.getEnvelopeInternal());
  }

  /** The regions' polygons whose bounds meet a box. */
  List<RegionPolygon> near(Box box) {
    return index.near(SpatialIndex.envelope(box));
  }

  /** The region, or the background, that contains a point. */
  Side sideAt(double x, double y) {
    return domain.contains(x, y)
        ? partAt(x, y).map(this::side).orElseGet(this::background)
        : new Side(Labels.NONE, Labels.NONE, (u, v) -> Double.NaN);
  }

  /** The value at a point in the image's unit, with only the regions whose numbers pass a test. */
  double value(double x, double y, IntPredicate drawn) {
    ScalarField surface =
        partAt(x, y)
            .filter(part -> drawn.test(numbers.get(part)))
            .map(part -> part.surface)
            .orElse(background);
    return domain.contains(x, y) ? unscale(surface.value(x, y)) : Double.NaN;
  }

  private Optional<RegionPolygon> partAt(double x, double y) {
    return index.near(new Envelope(x, x, y, y)).stream()
        .filter(part -> part.contains(x, y))
        .findFirst();
  }

  Side background() {
    return new Side(0, 0, background);
  }

  Side side(RegionPolygon part) {
    return new Side(numbers.get(part), part.source.label, part.source.piece);
  }

  double unscale(double value) {
    return offset + scale * value;
  }

  /** The pixels of each region, with a label for its number. */
  Labels labels(IntUnaryOperator label) {
    Labels labels = new Labels(domain.box);
    regions.forEach(
        (number, parts) -> {
          int own = label.applyAsInt(number);
          for (RegionPolygon part : parts) {
            Polygons.forEachCentre(
                part.polygon, (x, y, i) -> labels.values[domain.box.index(x, y)] = own);
          }
        });
    return labels;
  }

  private List<RegionPolygon> parts(SceneRegion source, double leastHole) {
    List<Polygon> polygons = new ArrayList<>();
    Polygons.of(source.outline, leastHole).forEach(whole -> polygons.addAll(domain.clip(whole)));
    double length = polygons.stream().mapToDouble(Polygon::getLength).sum();
    return polygons.stream()
        .map(
            polygon -> new RegionPolygon(source, background, polygon, polygon.getLength() / length))
        .collect(Collectors.toList());
  }

  /**
   * A region, the background (0) or what was not fitted ({@link Labels#NONE}), with its surface.
   */
  final class Side {
    final int number;

    /** Its label in the scene. */
    final int label;

    private final ScalarField piece;

    private Side(int number, int label, ScalarField piece) {
      this.label = label;
      this.number = number;
      this.piece = piece;
    }

    Side renumbered(int other) {
      return new Side(other, label, piece);
    }

    /** The surface at a point on or near this side, in the image's unit. */
    double value(double x, double y) {
      return unscale(piece.value(x, y));
    }
  }
}
