package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.awt.Color;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.measure.plane.Curvature;
import org.piecewisefit.internal.measure.tracks.SampledOutline;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Interpolated;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.text.Formats;

/** Plots the curvature and the brightness along the outline of an image's selected object. */
public final class OutlinePlots {
  private static final Color BAND = new Color(150, 185, 235);

  private OutlinePlots() {}

  /** Opens the two plots. They begin right of the object's middle, and run anticlockwise. */
  public static void show(ImagePlus image) {
    Roi object = ObjectChoice.selected(image);
    Calibration scale = image.getCalibration();
    Coordinate[] ring = ObjectRois.ring(object, new Box(0, 0, image.getWidth(), image.getHeight()));
    int first = SampledOutline.first(ring);
    Coordinate[] points =
        IntStream.range(0, ring.length)
            .mapToObj(k -> ring[(first + k) % (ring.length - 1)])
            .toArray(Coordinate[]::new);
    Coordinate[] calibrated =
        Stream.of(points)
            .map(
                point ->
                    new Coordinate(
                        point.x * scale.pixelWidth,
                        point.y * scale.pixelHeight,
                        point.getZ() * Math.sqrt(scale.pixelWidth * scale.pixelHeight)))
            .toArray(Coordinate[]::new);
    double[] along = new double[points.length];
    IntStream.range(1, along.length)
        .forEach(k -> along[k] = along[k - 1] + calibrated[k].distance(calibrated[k - 1]));
    String title = Formats.stem(image.getTitle()) + "-" + ObjectRois.number(object);
    String axis = "Arc length (" + scale.getUnits() + ")";

    Interpolated plane =
        new Interpolated(
            new ImagePlanes(image).read(new Position(image.getC(), image.getZ(), image.getT())));
    Plot brightness = new Plot(title + "-brightness", axis, scale.getValueUnit());
    brightness.add("line", along, Stream.of(points).mapToDouble(plane::at).toArray());
    Windows.showBeside(brightness, image, 0);

    List<Curvature> curvatures =
        IntStream.range(0, along.length)
            .mapToObj(k -> Curvature.at(calibrated, true, k))
            .collect(Collectors.toList());
    Plot curvature =
        new Plot(
            title + "-curvature",
            axis,
            "Curvature (1/" + scale.getUnit() + "), with its standard error");
    curvature.setLineWidth(2);
    curvature.add("line", along, curvatures.stream().mapToDouble(own -> own.value).toArray());
    curvature.setLineWidth(1);
    curvature.setColor(BAND);
    for (int side : new int[] {-1, 1}) {
      curvature.add(
          "line",
          along,
          curvatures.stream().mapToDouble(own -> own.value + side * own.error).toArray());
    }
    curvature.setColor(Color.BLACK);
    curvature.setLimitsToFit(false);
    Windows.showBeside(curvature, image, 1);
    if (curvatures.stream().allMatch(own -> Double.isNaN(own.error))) {
      Windows.log(
          "this outline was drawn, or was stored without its error, so its curvature has none and is not smoothed. Refine Outlines gives it one.");
    }
  }
}
