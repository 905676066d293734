package org.piecewisefit.internal.ui.commands;

import ij.gui.Overlay;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Vertex;
import org.piecewisefit.internal.core.geometry.OutlineTracer;
import org.piecewisefit.internal.core.geometry.Partition;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.LastFit;
import org.piecewisefit.result.Polyline;

/**
 * What a preview shows until its fit is done: the fit of the visible part if that is small, and
 * then the detector's outlines elsewhere.
 */
final class EarlyOutlines implements LastFit.Listener {
  /** The visible part is fitted first if it is less than this share of the selection. */
  private static final double SMALL_VIEW = 0.25;

  private final Consumer<Overlay> show;
  private final Rectangle view;
  private final Box selected;
  private final Function<Box, List<Roi>> fitWithin;
  private final List<Roi> fitted = new ArrayList<>();

  /**
   * Prepares.
   *
   * @param visible the part of the image that its window shows
   * @param fitWithin fits a part, and returns what that would draw
   */
  EarlyOutlines(
      Rectangle visible,
      Rectangle selection,
      Function<Box, List<Roi>> fitWithin,
      Consumer<Overlay> show) {
    Rectangle both = visible.intersection(selection);
    view =
        (double) both.width * both.height < SMALL_VIEW * selection.width * selection.height
            ? both
            : new Rectangle();
    this.fitWithin = fitWithin;
    this.show = show;
    selected = new Box(selection.x, selection.y, selection.width, selection.height);
  }

  @Override
  public void begins() {
    if (!view.isEmpty()) {
      fitted.addAll(fitWithin.apply(new Box(view.x, view.y, view.width, view.height)));
      show(Stream.empty());
    }
  }

  @Override
  public void detected(LabelRuns regions) {
    show(
        OutlineTracer.trace(new Partition(regions.on(selected).on(selected.grow(1))))
            .values()
            .stream()
            .map(EarlyOutlines::roi)
            .filter(roi -> !view.intersects(roi.getBounds())));
  }

  private void show(Stream<Roi> detected) {
    Overlay overlay = new Overlay();
    Stream.concat(fitted.stream(), detected).forEach(overlay::add);
    show.accept(overlay);
  }

  private static Roi roi(Outline outline) {
    Roi roi =
        Rois.area(outline.rings.stream().map(EarlyOutlines::closed).collect(Collectors.toList()));
    roi.setStrokeColor(RoiColours.DETECTED);
    return roi;
  }

  private static Polyline closed(List<Vertex> ring) {
    return new ArrayPolyline(
        Stream.concat(ring.stream(), Stream.of(ring.get(0)))
            .map(at -> new Coordinate(at.x, at.y))
            .toArray(Coordinate[]::new));
  }
}
