package org.piecewisefit.internal.ui.commands;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.io.write.Preview;
import org.piecewisefit.internal.ui.commands.MenuCommand.PreviewJob;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.MemoryLimits;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.report.CurveTables;
import org.piecewisefit.internal.workflow.report.ResultImages;
import org.piecewisefit.internal.workflow.report.SummaryTables;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.run.LastFit;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Monitor;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/**
 * Fits an image within its selection, and shows the result. Nothing is shown or changed until all
 * is computed, so a fit that fails or is cancelled leaves no trace.
 */
public abstract class ImageCommand extends ShownOptions implements MenuCommand {
  @Parameter private ImagePlus image;

  @Parameter(type = ItemIO.OUTPUT)
  private ImagePlus reconstruction;

  private Optional<LastFit> lastFit = Optional.empty();

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
  }

  @Override
  public List<String> suggestions(Option option) {
    return option.key().equals("channel") ? allChannels(image) : new ArrayList<>();
  }

  @Override
  public final void check() {
    checkOptions();
    drawsObjects();
    PlaneRun all = prepare(fitsAllPlanes());
    Rectangle bounds = all.selection.bounds;
    enlargement()
        .ifPresent(
            factor ->
                MemoryLimits.checkReconstruction(
                    bounds.width,
                    bounds.height,
                    factor,
                    all.positions.size() * all.channels.numbers.size()));
    starts(image, all);
  }

  @Override
  public final Optional<PreviewJob> previewJob() {
    return Optional.of(
        monitor -> {
          PlaneRun result = fit(prepare(false), monitor);
          PlaneFit plane = result.fitted.get(0);
          return new Preview(
              new PlaneDisplay(image, plane.position, this).rois(result, plane),
              Formats.count(
                  plane.fit.regions().size(), model() == Model.JUMP ? "object" : "region"));
        });
  }

  @Override
  public final void share(LastFit last) {
    lastFit = Optional.of(last);
  }

  @Override
  public final void run() {
    check();
    PlaneRun result = prepare(fitsAllPlanes());
    List<ImagePlus> images = StatusBar.during(monitor -> images(fit(result, monitor), monitor));
    int channel = result.positions.get(0).channel;
    boolean replacedAll = show(image, result);
    remember(image, channel);
    EditCommand.forgetLastEdit(image);
    if (summarizes() && replacedAll) {
      new SummaryTable(image).show(SummaryTables.of(result, image.getTitle()));
    }
    if (model() != Model.JUMP || settings().build().corners()) {
      new TableWindow(Formats.stem(image.getTitle()) + "-junctions")
          .append(CurveTables.junctions(result));
    }
    if (channel != image.getC()) {
      image.setC(channel);
    }
    images.forEach(shown -> Windows.showBeside(shown, image));
    if (keepActive) {
      Windows.activate(image);
    }
    Windows.report(image.getTitle(), result.summary(), result.warnings());
  }

  /** The ROI within which to fit; null for all. */
  Roi bounds(ImagePlus input) {
    return input.getRoi();
  }

  /** The outlines to refine, if they are not to be found. */
  Optional<GivenOutlines> starts(ImagePlus input, PlaneRun planned) {
    return Optional.empty();
  }

  /** Shows the outlines and the rows. Returns whether they stand for the whole of each plane. */
  boolean show(ImagePlus input, PlaneRun result) {
    for (PlaneFit plane : result.fitted) {
      new PlaneDisplay(input, plane.position, this).draw(result, plane);
    }
    TableWindow.forRows(table).showRegions(result, input.getTitle());
    if (manager) {
      ManagedRois.add(input, result.areas());
    }
    return true;
  }

  private PlaneRun prepare(boolean all) {
    Planes source = new ImagePlanes(Windows.open(image));
    Position current = position(image);
    return new PlaneRun(
        source,
        new Selection(source, bounds(image)),
        all ? source.ofChannel(current.channel) : Collections.singletonList(current),
        channels(image, source),
        reporting(source));
  }

  private PlaneRun fit(PlaneRun result, Monitor monitor) {
    lastFit.ifPresent(result::reuse);
    result.startingFrom(starts(image, result)).run(settings(result.image).build(), monitor);
    return result;
  }

  /** Shows the fitted channels together, in the input's colours. */
  private ImagePlus composite(ImagePlus fitted, List<Integer> channels) {
    CompositeImage composite = new CompositeImage(fitted, CompositeImage.COMPOSITE);
    Color[] primaries = {Color.RED, Color.GREEN, Color.BLUE};
    for (int k = 0; k < channels.size(); k++) {
      if (image.isComposite()) {
        composite.setChannelLut(image.getLuts()[channels.get(k) - 1], k + 1);
      } else if (image.getNChannels() == 1) {
        composite.setChannelLut(LUT.createLutFromColor(primaries[channels.get(k) - 1]), k + 1);
      }
    }
    for (int k = channels.size() - 1; k >= 0; k--) {
      composite.setPositionWithoutUpdate(k + 1, 1, 1);
      Windows.copyDisplayRange(image, channels.get(k), composite);
    }
    return composite;
  }

  /** The reconstruction comes last, so that it ends up as the active image. */
  private List<ImagePlus> images(PlaneRun result, Monitor monitor) {
    String stem = Formats.stem(image.getTitle());
    int channel = result.positions.get(0).channel;

    List<ImagePlus> images = new ArrayList<>();
    if (labels) {
      images.add(
          LabelWindow.prepare(
              Windows.load(ResultImages.labels(result), stem + "-labels", monitor), image, result));
    }
    if (residual) {
      images.add(Windows.load(ResultImages.residual(result), stem + "-residual", monitor));
    }
    if (enlargement().isPresent()) {
      reconstruction =
          Windows.load(ResultImages.reconstruction(result, upsample()), stem + "-fit", monitor);
      if (reconstruction.getNChannels() > 1) {
        reconstruction = composite(reconstruction, result.channels.numbers);
      } else if (image.getBitDepth() != 24) {
        reconstruction.setLut(
            image.isComposite() ? image.getLuts()[channel - 1] : image.getProcessor().getLut());
      }
      if (reconstruction.getNChannels() == 1) {
        Windows.copyDisplayRange(image, channel, reconstruction);
      }
      images.add(reconstruction);
    }
    return images;
  }
}
