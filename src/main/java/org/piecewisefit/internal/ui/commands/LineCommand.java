package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.io.write.Preview;
import org.piecewisefit.internal.ui.commands.MenuCommand.PreviewJob;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.options.ProfileOptions;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.report.ProfileResult;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.result.Break;
import org.piecewisefit.settings.Monitor;
import org.scijava.plugin.Parameter;

/** Fits the profile along an image's line selection, and shows the result. */
public abstract class LineCommand extends ProfileOptions implements MenuCommand {
  private static final String KIND = "breaks";

  @Parameter private ImagePlus image;

  @Parameter(label = "Table", description = "The title of the table for the rows.", persist = false)
  @Scope(expert = true)
  private String table = TableWindow.RESULTS;

  @Override
  public final void takeInput(ImagePlus active) {
    image = active;
    check();
  }

  @Override
  public final List<String> notices() {
    return Collections.singletonList(Windows.describe(image, false));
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
  public final Optional<PreviewJob> previewJob() {
    return Optional.of(
        (monitor, early) -> {
          SampledLine sampledLine = sampledLine();
          ProfileResult result = fit(sampledLine, monitor);
          List<Roi> rois = marks(result, sampledLine);
          Overlays.shown(image).stream()
              .filter(roi -> !Overlays.tag(KIND, position()).equals(Overlays.tagOf(roi)))
              .forEach(roi -> rois.add((Roi) roi.clone()));
          return new Preview(rois, result.summary());
        });
  }

  @Override
  public final void run() {
    check();
    SampledLine sampledLine = sampledLine();
    ProfileResult result = StatusBar.during(monitor -> fit(sampledLine, monitor));
    Overlays.replace(image, Overlays.tag(KIND, position()), marks(result, sampledLine));
    Calibration scale = image.getCalibration();
    List<Break> breaks = result.profile.breaks();
    TableWindow.forRows(table)
        .append(
            result
                .breaks()
                .number("X", k -> scale.getX(sampledLine.at(breaks.get(k).position()).x))
                .number(
                    "Y",
                    k -> scale.getY(sampledLine.at(breaks.get(k).position()).y, image.getHeight())),
            image.getTitle());
    Plot plot =
        result.plot(
            Formats.stem(image.getTitle()) + "-profile",
            "Distance (" + scale.getUnits() + ")",
            scale.getValueUnit());
    Windows.showBeside(plot, image, 0);
    Windows.report(image.getTitle(), result.summary(), result.profile.warnings());
  }

  private SampledLine sampledLine() {
    return new SampledLine(Rois.corners(image.getRoi()), image.getCalibration());
  }

  private Position position() {
    return new Position(image.getC(), image.getZ(), image.getT());
  }

  private ProfileResult fit(SampledLine sampledLine, Monitor monitor) {
    int width = Math.max(1, Math.round(image.getRoi().getStrokeWidth()));
    double[] values = sampledLine.values(new ImagePlanes(image).read(position()), width);
    return new ProfileResult(sampledLine.distances, values, settings().build(), monitor);
  }

  private List<Roi> marks(ProfileResult result, SampledLine sampledLine) {
    List<Roi> marks = new ArrayList<>();
    for (Break each : result.profile.breaks()) {
      Coordinate at = sampledLine.at(each.position());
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
