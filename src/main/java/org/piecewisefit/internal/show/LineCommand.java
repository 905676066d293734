package org.piecewisefit.internal.show;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.front.ImagePlanes;
import org.piecewisefit.internal.front.Position;
import org.piecewisefit.internal.front.ProfileOptions;
import org.piecewisefit.internal.front.ProfileResult;
import org.piecewisefit.internal.front.Rois;
import org.piecewisefit.internal.front.Words;
import org.piecewisefit.result.Break;
import org.piecewisefit.settings.Monitor;
import org.scijava.plugin.Parameter;

/** Fits the profile along an image's line selection, and shows the result. */
public abstract class LineCommand extends ProfileOptions implements MenuCommand {
  private static final String KIND = "breaks";

  @Parameter private ImagePlus image;

  @Override
  public final void takeInput(ImagePlus active) {
    image = active;
    check();
  }

  @Override
  public final void check() {
    Roi line = Windows.open(image).getRoi();
    if (line == null || !line.isLine() || !(line.getLength() > 0)) {
      throw new IllegalArgumentException(
          "there is no line: draw a straight, segmented or freehand one");
    }
    settings().build();
  }

  @Override
  public final Optional<Sketch> sketch() {
    return Optional.of(
        monitor -> {
          Track track = track();
          return Overlays.alone(marks(fit(track, monitor), track));
        });
  }

  @Override
  public final void run() {
    check();
    Track track = track();
    ProfileResult result = StatusBar.during(monitor -> fit(track, monitor));
    Overlays.replace(
        image, Collections.singleton(Overlays.tag(KIND, position())), marks(result, track));
    Calibration scale = image.getCalibration();
    List<Break> breaks = result.profile.breaks();
    Windows.append(
        result
            .breaks()
            .number("X", k -> scale.getX(track.at(breaks.get(k).position()).x))
            .number("Y", k -> scale.getY(track.at(breaks.get(k).position()).y, image.getHeight())),
        image.getTitle());
    Plot plot =
        result.plot(
            Words.stem(image.getTitle()) + "-profile",
            "Distance (" + scale.getUnits() + ")",
            scale.getValueUnit());
    Windows.showBeside(plot, image);
    Windows.report(image.getTitle(), result.summary(), result.profile.warnings());
  }

  private Track track() {
    return new Track(Rois.corners(image.getRoi()), image.getCalibration());
  }

  private Position position() {
    return new Position(image.getC(), image.getZ(), image.getT());
  }

  private ProfileResult fit(Track track, Monitor monitor) {
    int width = Math.max(1, Math.round(image.getRoi().getStrokeWidth()));
    double[] values = track.values(new ImagePlanes(image).read(position()), width);
    return new ProfileResult(track.distances, values, settings().build(), monitor);
  }

  private List<Roi> marks(ProfileResult result, Track track) {
    List<Roi> marks = new ArrayList<>();
    for (Break each : result.profile.breaks()) {
      Coordinate at = track.at(each.position());
      Roi point =
          Rois.place(
              Rois.point(at.x, at.y),
              "break " + (marks.size() + 1),
              position(),
              new ImagePlanes(image).last());
      marks.add(Overlays.mark(point, Overlays.tag(KIND, position())));
    }
    return marks;
  }
}
