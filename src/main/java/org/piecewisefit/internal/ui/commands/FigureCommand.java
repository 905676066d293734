package org.piecewisefit.internal.ui.commands;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.process.ColorProcessor;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.io.batch.Draft;
import org.piecewisefit.internal.io.write.SvgFigure;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.scijava.plugin.Parameter;

/** Saves the plane that the active image shows as a figure. */
public abstract class FigureCommand implements MenuCommand {
  @Parameter(
      label = "Save as",
      description = "The SVG file. An earlier figure there is replaced.",
      persist = false,
      style = "save")
  private File file;

  @Parameter(label = "Numbers", description = "Write each object's number on it.", persist = false)
  private boolean numbers;

  @Parameter private ImagePlus image;

  @Override
  public final List<Option> options() {
    return Option.of(this);
  }

  @Override
  public final List<String> notices() {
    return Collections.singletonList(Windows.describe(image, false));
  }

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
  }

  @Override
  public final Optional<File> proposal(Option option) {
    return Optional.of(Windows.freeFile(image, ".svg")).filter(any -> option.isNewFile());
  }

  @Override
  public final void check() {
    path();
  }

  @Override
  public final void run() {
    List<Roi> rois = new ArrayList<>(Overlays.shown(image));
    rois.removeIf(roi -> roi instanceof TextRoi && Overlays.isOurs(roi));
    if (numbers) {
      for (Roi object : Overlays.whole(rois)) {
        if (!ObjectRois.isPart(object)) {
          Roi number = Overlays.number(object);
          number.setStrokeColor(RoiColours.of(object));
          rois.add(number);
        }
      }
    }
    // This has the pixels as they are displayed, and no overlay.
    BufferedImage picture = new ColorProcessor(image.getImage()).getBufferedImage();
    try (Draft draft = Draft.in(path().getParent())) {
      new SvgFigure(picture, rois, image.getCalibration())
          .write(draft.folder.resolve(SvgFigure.FILE));
      Files.move(draft.folder.resolve(SvgFigure.FILE), path(), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    IJ.showStatus("Piecewise Fit: saved " + path());
  }

  /**
   * The file, which gets the ending .svg if it lacks that. So no other kind of file is replaced.
   */
  private Path path() {
    if (file == null) {
      throw new IllegalArgumentException("file must name the figure's file");
    }
    Path path =
        Paths.get(
                file.getPath().matches("(?is).*\\.svg") ? file.getPath() : file.getPath() + ".svg")
            .toAbsolutePath();
    if (!Files.isDirectory(path.getParent())) {
      throw new IllegalArgumentException(
          "file cannot be written, since there is no folder " + path.getParent());
    }
    return path;
  }
}
