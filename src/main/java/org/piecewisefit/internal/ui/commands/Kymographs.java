package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.LUT;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.workflow.report.TrackTables;
import org.piecewisefit.internal.workflow.report.TrackTables.EdgePoint;
import org.piecewisefit.internal.workflow.run.Tracker;
import org.piecewisefit.internal.workflow.tables.Table;

/**
 * Pictures of a track's outline through time. Time runs to the right, and the outline downwards,
 * from right of the object's middle and anticlockwise.
 */
final class Kymographs {
  /** The least width and height. A frame takes as many columns as that needs. */
  private static final int SIDE = 256;

  /** The share of the values at each end of the colour scale that is clipped. */
  private static final double CLIPPED = 0.01;

  private Kymographs() {}

  /**
   * Those of the velocity, the curvature and each measured channel; none if the image was not
   * fitted with edge motion.
   */
  static List<ImagePlus> of(ImagePlus image, int track, String title) {
    if (image.getNSlices() > 1) {
      return Collections.emptyList();
    }
    Corrections fitted = new Corrections(image);
    Optional<Tracker> tracker =
        TrackDisplay.tracker(image, fitted.options).filter(own -> own.request.hasEdgeMotion);
    if (!tracker.isPresent()) {
      return Collections.emptyList();
    }
    tracker.get().link(TrackDisplay.frames(image, fitted.position.channel, Overlays.fitted(image)));
    Table<EdgePoint> edges = TrackTables.edges(tracker.get(), number -> number == track);
    SortedMap<Integer, List<Map<String, Double>>> frames =
        edges
            .rows()
            .collect(
                Collectors.groupingBy(
                    row -> row.outline().frame,
                    TreeMap::new,
                    Collectors.mapping(edges::numbers, Collectors.toList())));
    return frames.get(frames.firstKey()).get(0).keySet().stream()
        .filter(heading -> heading.matches("Velocity|Curvature|Edge_C.*"))
        .map(heading -> draw(frames, heading, title, tracker.get()))
        .collect(Collectors.toList());
  }

  private static ImagePlus draw(
      SortedMap<Integer, List<Map<String, Double>>> frames,
      String heading,
      String title,
      Tracker tracker) {
    int count = frames.lastKey() - frames.firstKey() + 1;
    int columns = (SIDE - 1) / count + 1;
    Raster values =
        new Raster(
            new Box(
                0,
                0,
                columns * count,
                Math.max(SIDE, frames.values().stream().mapToInt(List::size).max().getAsInt())));
    values.box.forEach(
        (x, y, i) -> {
          List<Map<String, Double>> points = frames.get(frames.firstKey() + x / columns);
          values.values[i] =
              points == null
                  ? Float.NaN
                  : points.get(y * points.size() / values.box.height).get(heading).floatValue();
        });
    ImagePlus picture =
        new ImagePlus(
            title + "-" + heading + "-kymograph",
            new FloatProcessor(values.box.width, values.box.height, values.values));
    Calibration scale = picture.getCalibration();
    scale.pixelWidth =
        tracker.time(tracker.image.last().frame) / (tracker.image.last().frame - 1) / columns;
    scale.xOrigin = -(frames.firstKey() - 1.0) * columns;
    scale.setXUnit(TrackTables.timeUnit(tracker.image.calibration()));
    scale.pixelHeight = 1.0 / values.box.height;
    scale.setYUnit("turn");
    double low = Quantiles.of(values.values, CLIPPED);
    double high = Quantiles.of(values.values, 1 - CLIPPED);
    if (heading.startsWith("Edge")) {
      picture.setDisplayRange(low, high);
    } else {
      picture.setLut(diverging());
      picture.setDisplayRange(-Math.max(-low, high), Math.max(-low, high));
    }
    return picture;
  }

  /** From blue through white to red. The first entry, which a missing value gets, is black. */
  private static LUT diverging() {
    byte[][] rgb = new byte[3][256];
    for (int k = 1; k < 256; k++) {
      rgb[0][k] = (byte) Math.min(255, 2 * k);
      rgb[1][k] = (byte) Math.min(2 * k, 2 * (255 - k));
      rgb[2][k] = (byte) Math.min(255, 2 * (255 - k));
    }
    return new LUT(rgb[0], rgb[1], rgb[2]);
  }
}
