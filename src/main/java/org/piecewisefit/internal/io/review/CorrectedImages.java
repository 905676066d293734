package org.piecewisefit.internal.io.review;

import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.io.read.ImageFiles;
import org.piecewisefit.internal.io.write.ResultFiles;
import org.piecewisefit.internal.measure.plane.PlaneArea;
import org.piecewisefit.internal.measure.plane.ReportedFit;
import org.piecewisefit.internal.workflow.input.PlaneImage;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.result.Fit;

/** Changes the label images and the reconstruction of a stored result, a plane at a time. */
final class CorrectedImages {
  private static final int MAX_SHORT = 0xffff;

  private final Planes image;
  private final List<PlaneChanges> planes;

  /** For all planes of an image, in their order. */
  CorrectedImages(Planes image, List<PlaneChanges> planes) {
    this.image = image;
    this.planes = planes;
  }

  /**
   * Writes a label image from the stored one. That of the tracks is made from the stored labels.
   */
  void writeLabels(LabelKind kind, Path stored, Path folder) throws IOException {
    LabelKind source = kind == LabelKind.TRACKS ? LabelKind.LABELS : kind;
    Planes labels = ImageFiles.openLabels(stored.resolve(source.file()));
    boolean few =
        planes.stream()
            .flatMap(plane -> plane.objects.values().stream())
            .allMatch(roi -> Math.max(ObjectRois.number(roi), ObjectRois.track(roi)) <= MAX_SHORT);
    ResultFiles.write(
        PlaneImage.of(
            labels,
            at -> {
              PlaneChanges plane = planes.get(at.plane(labels.last()) - 1);
              ImageProcessor pixels = PlaneImage.plane(labels, at);
              source.change(pixels, plane.removed.keySet(), plane.addedRois());
              for (int i = 0; i < pixels.getPixelCount() && kind == LabelKind.TRACKS; i++) {
                pixels.setf(
                    i,
                    pixels.getf(i) > 0
                        ? ObjectRois.track(plane.objects.get((int) pixels.getf(i)))
                        : 0);
              }
              ImageProcessor narrow = few ? pixels.convertToShort(false) : pixels;
              narrow.resetMinAndMax();
              return narrow;
            }),
        folder.resolve(kind.file()));
  }

  /** Writes the reconstruction from the stored one, which is enlarged so many times. */
  void writeReconstruction(Path stored, int upsample, Path file) throws IOException {
    Planes enlarged = ImageFiles.open(stored);
    // The origin says where the bounds of a selection lie.
    int x0 =
        enlarged.width() == upsample * image.width()
            ? 0
            : (int)
                Math.round(upsample * image.calibration().xOrigin - enlarged.calibration().xOrigin);
    int y0 =
        enlarged.height() == upsample * image.height()
            ? 0
            : (int) Math.round(upsample * image.originY() - enlarged.calibration().yOrigin);
    ResultFiles.write(
        PlaneImage.of(
            enlarged,
            at -> {
              PlaneChanges plane = planes.get(at.plane(enlarged.last()) - 1);
              ImageProcessor pixels = PlaneImage.plane(enlarged, at);
              Raster values =
                  new Raster(
                      new Box(x0, y0, enlarged.width(), enlarged.height()),
                      (float[]) pixels.getPixels());
              List<Roi> kept = new ArrayList<>(plane.objects.values());
              kept.removeAll(plane.addedRois());
              erase(values, plane.removed.values(), kept, upsample);
              plane.added.forEach(
                  (run, numbers) -> {
                    Fit fit =
                        plane.in(run).fits.get(Math.min(at.channel, plane.in(run).fits.size()) - 1);
                    ReportedFit.paste(
                        fit,
                        fit.regions().stream()
                            .filter(region -> numbers.contains(region.number()))
                            .collect(Collectors.toList()),
                        upsample,
                        Images.of(values));
                  });
              return pixels;
            }),
        file);
  }

  /**
   * Gives the pixels of some objects the value of the nearest background. Objects that stay keep
   * theirs.
   */
  private static void erase(Raster values, Collection<Roi> removed, List<Roi> kept, int upsample) {
    if (removed.isEmpty()) {
      return;
    }
    // Each pixel of the background has its own index plus one as its label, and that spreads.
    Labels sources = new Labels(values.box);
    Arrays.setAll(sources.values, i -> Float.isNaN(values.values[i]) ? Labels.NONE : i + 1);
    removed.forEach(roi -> enlarged(roi, upsample).grown(1).paint(sources, 0));
    kept.forEach(
        roi ->
            enlarged(roi, upsample)
                .grown(1)
                .forEachCentre(
                    values.box,
                    (x, y, i) ->
                        sources.values[i] =
                            sources.values[i] > 0 ? Labels.NONE : sources.values[i]));
    kept.forEach(roi -> enlarged(roi, upsample).paint(sources, Labels.NONE));
    int[] nearest = sources.spread(0, values.box.width + values.box.height).values;
    for (int i = 0; i < nearest.length; i++) {
      if (sources.values[i] == 0 && nearest[i] > 0 && !Float.isNaN(values.values[i])) {
        values.values[i] = values.values[nearest[i] - 1];
      }
    }
  }

  private static PlaneArea enlarged(Roi roi, int factor) {
    return PlaneArea.of(
        Rois.rings(roi).stream()
            .map(ring -> Rois.enlarged(ring, factor))
            .collect(Collectors.toList()));
  }
}
