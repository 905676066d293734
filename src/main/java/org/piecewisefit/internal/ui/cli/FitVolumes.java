package org.piecewisefit.internal.ui.cli;

import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.io.batch.FitJson;
import org.piecewisefit.internal.io.batch.ImageInput;
import org.piecewisefit.internal.io.batch.Outcome;
import org.piecewisefit.internal.io.batch.Subcommand;
import org.piecewisefit.internal.io.write.SurfaceFiles;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.options.Scope;
import org.piecewisefit.internal.workflow.options.VolumeOptions;
import org.piecewisefit.internal.workflow.run.VolumeRun;
import org.piecewisefit.settings.Monitor;
import org.scijava.plugin.Parameter;

/** The subcommand {@code volume}, which fits each stack in 3D. */
final class FitVolumes extends ImageSubcommand {
  @Parameter(label = VolumeOptions.SLICE_SPACING, description = VolumeOptions.SLICE_SPACING_HELP)
  private String sliceSpacing = OptionValues.AUTO;

  FitVolumes() {
    super(Scope.Kind.VOLUME);
  }

  @Override
  public String name() {
    return "volume";
  }

  @Override
  public String summary() {
    return "Fits surfaces to the objects of 3D stacks.";
  }

  @Override
  public Subcommand withDefaults() {
    return new FitVolumes();
  }

  @Override
  public void check(List<Option> given) {
    super.check(given);
    VolumeOptions.setSpacing(new Calibration(), sliceSpacing);
  }

  @Override
  protected Outcome fit(ImageInput input, Path folder, Monitor monitor) throws IOException {
    Planes planes = input.planes;
    Calibration scale = planes.calibration();
    input.notes.addAll(VolumeOptions.setSpacing(scale, sliceSpacing));
    if (options.hasStart()) {
      input.notes.addAll(VolumeOptions.unusedWithStart(options.settings().build()));
    }
    Selection selection = new Selection(planes, input.roi);
    VolumeRun run =
        new VolumeRun(
            planes,
            selection,
            options.channels(planes),
            options.bodyFilter(scale),
            options.measuredChannels(planes.last().channel),
            input.start.isPresent() ? Optional.of(labels(input.start.get())) : Optional.empty());
    write(run, new SurfaceFiles(run, folder), input, folder, monitor);
    new FitJson(input.job, this).with(run).write(folder);
    return Outcome.of(run);
  }
}
