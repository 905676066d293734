package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.options.MacroLine;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.settings.Model;

/**
 * Teaches a detector from the objects of the active image, and fits the image with it. What the
 * user has corrected stays as it is.
 */
public abstract class RefitCommand extends ImageCommand {
  @Override
  protected final Model model() {
    return Model.JUMP;
  }

  /** It takes those of the image's last fit. */
  @Override
  public final List<Option> options() {
    return Collections.emptyList();
  }

  @Override
  public final void run() {
    ImagePlus image = Windows.open(input());
    Corrections earlier = new Corrections(image);
    Planes planes = new ImagePlanes(image);
    List<Position> corrected = new ArrayList<>(planes.ofChannel(earlier.position.channel));
    corrected.removeIf(
        at -> !at.equals(earlier.position) && !Corrections.has(image, Collections.singleton(at)));
    Path file =
        Uncheck.get(() -> Files.createTempDirectory("piecewise-fit")).resolve("taught.detector");
    OpenLesson lesson = new OpenLesson(earlier.options, file.toFile());
    lesson.add(image, corrected, "overlay");
    lesson.teach(earlier.options.settings(planes).build());
    taught(file);
    Windows.log("To keep this detector, choose Save Detector.");

    image.setC(earlier.position.channel);
    MacroLine.apply(image.getProp(key(earlier.position.channel)), Option.of(this));
    MacroLine.apply(
        "reconstruction=false labels=false residual=false overlay=objects", Option.of(this));
    Option.set(this, "detector", file.toString());
    super.run();
  }

  /** Called once the detector's file is written. */
  protected abstract void taught(Path detector);

  /** A selection only says which part of the lesson is complete. */
  @Override
  final Roi bounds(ImagePlus input) {
    return null;
  }

  @Override
  final NavigableMap<Integer, Roi> staying(Position at) {
    return new CorrectedAreas(input(), at).within(Overlays.objects(input(), at));
  }

  /** Objects that the user has deleted do not come back. */
  @Override
  final boolean show(ImagePlus input, PlaneRun result) {
    for (PlaneFit plane : result.fitted) {
      Set<Integer> kept = staying(plane.position).keySet();
      PlaneDisplay display = showBeside(input, result, plane);
      Set<Integer> returned = staying(plane.position).keySet();
      returned.removeAll(kept);
      display.replace(returned, Collections.emptyList());
    }
    return false;
  }
}
