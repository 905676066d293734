package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import ij.process.LUT;
import ij.process.StackStatistics;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.piecewisefit.internal.workflow.input.Colours;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.report.ResultImages;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.run.Run;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Monitor;

/** The label images of a fitted image: their colours, and keeping them in step with corrections. */
final class LabelWindow {
  /** The property that names the fitted image and its planes. It is not saved. */
  private static final String SOURCE = "piecewise-fit-source";

  private static final int COLOURS = 256;

  private final int image;
  private final LabelKind kind;
  private final List<Position> planes;

  private LabelWindow(int image, LabelKind kind, List<Position> planes) {
    this.image = image;
    this.kind = kind;
    this.planes = planes;
  }

  /** The label images of a run, in their colours. Each notes what it has the labels of. */
  static List<ImagePlus> of(Run<?> run, ImagePlus image, Monitor monitor) {
    List<ImagePlus> all = new ArrayList<>();
    for (LabelKind kind : run.labelKinds()) {
      ImagePlus labels =
          Windows.load(
              ResultImages.labels(run, kind),
              Formats.stem(image.getTitle()) + "-" + Formats.of(kind),
              monitor);
      labels.setLut(colours());
      labels.setDisplayRange(0, Math.max(COLOURS - 1, new StackStatistics(labels).max));
      labels.setProperty(
          SOURCE,
          new LabelWindow(
              image.getID(),
              kind,
              run.positions.size() == labels.getStackSize()
                  ? run.positions
                  : run.image.ofChannel(run.positions.get(0).channel)));
      all.add(labels);
    }
    return all;
  }

  /**
   * Changes the last label images that were opened for a plane, if they are still open; but not
   * those of tracks.
   */
  static void replace(ImagePlus image, Position at, Set<Integer> removed, List<Roi> added) {
    for (LabelKind kind : EnumSet.complementOf(EnumSet.of(LabelKind.TRACKS))) {
      change(image, at, kind, labels -> kind.change(labels, removed, added));
    }
  }

  /** Paints the tracks of a plane anew. */
  static void repaintTracks(ImagePlus image, Position at, Collection<Roi> objects) {
    change(
        image,
        at,
        LabelKind.TRACKS,
        labels -> {
          IntStream.range(0, labels.getPixelCount()).forEach(i -> labels.setf(i, 0));
          LabelKind.TRACKS.change(labels, Collections.emptySet(), objects);
        });
  }

  private static void change(
      ImagePlus image, Position at, LabelKind kind, Consumer<ImageProcessor> change) {
    int[] open = WindowManager.getIDList();
    // Each new image has a lower ID than those before.
    for (int id : open == null ? new int[0] : IntStream.of(open).sorted().toArray()) {
      ImagePlus labels = WindowManager.getImage(id);
      int plane = plane(labels, image, at, kind);
      if (plane > 0) {
        change.accept(labels.getStack().getProcessor(plane));
        labels.updateAndDraw();
        return;
      }
    }
  }

  /** The plane of an open image that holds some labels of a fitted one; 0 if none does. */
  private static int plane(ImagePlus labels, ImagePlus image, Position at, LabelKind kind) {
    LabelWindow source = (LabelWindow) labels.getProperty(SOURCE);
    boolean fits =
        source != null
            && source.image == image.getID()
            && source.kind == kind
            && labels.getWidth() == image.getWidth()
            && labels.getHeight() == image.getHeight()
            && labels.getStackSize() == source.planes.size();
    return fits ? source.planes.indexOf(at) + 1 : 0;
  }

  private static LUT colours() {
    byte[][] rgb = new byte[3][COLOURS];
    for (int k = 1; k < COLOURS; k++) {
      for (int c = 0; c < 3; c++) {
        rgb[c][k] = (byte) Colours.component(RoiColours.ofNumber(k).getRGB(), c);
      }
    }
    return new LUT(rgb[0], rgb[1], rgb[2]);
  }
}
