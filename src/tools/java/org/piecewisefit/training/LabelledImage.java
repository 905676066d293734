package org.piecewisefit.training;

import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.io.read.ImageFiles;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.settings.Polarity;

/**
 * An image, whose values have a range of one, with the true label of each pixel.
 *
 * @param polarity that of its objects; {@code AUTO} unless they are clearly brighter or darker
 */
record LabelledImage(Raster image, Labels labels, Polarity polarity) {
  static LabelledImage of(FloatProcessor image, int[] labels, Polarity polarity) {
    float[] values = (float[]) image.getPixels();
    Raster scaled =
        Samples.read(
                ArrayImgs.floats(values, image.getWidth(), image.getHeight()), Samples.EVERYTHING)
            .bridged;
    Labels truth = new Labels(new Box(0, 0, image.getWidth(), image.getHeight()));
    System.arraycopy(labels, 0, truth.values, 0, labels.length);
    return new LabelledImage(scaled, truth, polarity);
  }

  /**
   * Reads a folder in which each NAME.tif or NAME.png has a NAME.mask.tif or NAME.mask.png. Outside
   * a NAME.roi.tif the labels are unknown.
   */
  static List<LabelledImage> read(Path folder) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.sorted().toList();
    }
    List<LabelledImage> images = new ArrayList<>();
    for (Path mask : files) {
      String name = mask.getFileName().toString().replaceFirst("\\.mask\\.\\w+$", "");
      for (Path file : files) {
        if (file.getFileName().toString().matches(Pattern.quote(name) + "\\.(tif|png)")) {
          images.add(read(file, mask, folder.resolve(name + ".roi.tif")));
        }
      }
    }
    return images;
  }

  /** This image, or if asked its negative. */
  LabelledImage inverted(boolean isInverted) {
    Polarity opposite =
        switch (polarity) {
          case BRIGHT -> Polarity.DARK;
          case DARK -> Polarity.BRIGHT;
          default -> polarity;
        };
    return isInverted ? new LabelledImage(image.map(value -> -value), labels, opposite) : this;
  }

  private static LabelledImage read(Path file, Path mask, Path checked) throws IOException {
    FloatProcessor image = plane(ImageFiles.open(file));
    FloatProcessor numbers = plane(ImageFiles.openLabels(mask));
    FloatProcessor roi = Files.exists(checked) ? plane(ImageFiles.openLabels(checked)) : null;
    int[] labels = new int[image.getPixelCount()];
    float[] inside = new float[labels.length];
    float[] outside = new float[labels.length];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = roi != null && roi.getf(i) == 0 ? Labels.NONE : (int) numbers.getf(i);
      inside[i] = labels[i] > 0 ? image.getf(i) : Float.NaN;
      outside[i] = labels[i] == 0 ? image.getf(i) : Float.NaN;
    }
    double level = Quantiles.of(inside, 0.5);
    Polarity polarity =
        level > Quantiles.of(outside, 0.8)
            ? Polarity.BRIGHT
            : level < Quantiles.of(outside, 0.2) ? Polarity.DARK : Polarity.AUTO;
    return of(image, labels, polarity);
  }

  private static FloatProcessor plane(Planes planes) {
    FloatProcessor plane = new FloatProcessor(planes.width(), planes.height());
    int i = 0;
    for (RealType<?> pixel : Views.flatIterable(planes.read(new Position(1, 1, 1)))) {
      plane.setf(i++, pixel.getRealFloat());
    }
    return plane;
  }
}
