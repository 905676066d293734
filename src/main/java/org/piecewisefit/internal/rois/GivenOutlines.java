package org.piecewisefit.internal.rois;

import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.grid.Box;
import org.piecewisefit.internal.grid.LabelRuns;
import org.piecewisefit.internal.grid.Labels;
import org.piecewisefit.internal.planes.Planes;
import org.piecewisefit.internal.planes.Position;
import org.piecewisefit.internal.text.Formats;
import org.piecewisefit.settings.Model;

/** The outlines that a user gives to be refined, for each plane of an image. */
public final class GivenOutlines {
  private final Planes image;
  private final Function<Position, int[]> labels;
  private final List<Roi> rois;

  private GivenOutlines(Planes image, Function<Position, int[]> labels, List<Roi> rois) {
    this.image = image;
    this.labels = labels;
    this.rois = rois;
  }

  /**
   * The areas among some ROIs, numbered by their place in the list. Each is for the plane that it
   * is tied to, or else for all. Where two overlap, the smaller one has the pixels.
   */
  public static GivenOutlines of(List<Roi> rois, Planes image) {
    // The zip of a result with no regions is empty, and is a valid start.
    if (!rois.isEmpty() && rois.stream().noneMatch(Roi::isArea)) {
      throw new IllegalArgumentException("the start holds no area ROI");
    }
    return new GivenOutlines(image, at -> paint(rois, at, image), rois);
  }

  /**
   * The outlines of a label image, which has one plane or as many as the image. In a binary mask,
   * each connected part gets its own label.
   */
  public static GivenOutlines of(Planes start, Planes image, Model model) {
    Position last = start.last();
    boolean single = last.slice * last.frame == 1;
    if (start.width() != image.width() || start.height() != image.height()) {
      throw new IllegalArgumentException(
          "the start is "
              + start.width()
              + " x "
              + start.height()
              + " pixels, but the image is "
              + image.width()
              + " x "
              + image.height());
    }
    if (!single && last.slice * last.frame != image.last().slice * image.last().frame) {
      throw new IllegalArgumentException("the start must have one plane, or as many as the image");
    }
    return new GivenOutlines(
        image,
        at -> {
          int plane = single ? 0 : at.plane(image.last()) - 1;
          return read(
              start, new Position(1, plane % last.slice + 1, plane / last.slice + 1), model);
        },
        Collections.emptyList());
  }

  public RandomAccessibleInterval<IntType> labels(Position at) {
    return ArrayImgs.ints(labels.apply(at), image.width(), image.height());
  }

  /** The name that the user gave a region; null if there is none. */
  public String name(int region) {
    return region <= rois.size() ? rois.get(region - 1).getName() : null;
  }

  private static int[] paint(List<Roi> rois, Position at, Planes image) {
    Box frame = new Box(0, 0, image.width(), image.height());
    int[] labels = new int[frame.size()];
    List<Integer> order = new ArrayList<>();
    for (int k = 0; k < rois.size(); k++) {
      if (rois.get(k).isArea() && Rois.isOn(rois.get(k), at, image.last())) {
        order.add(k);
      }
    }
    order.sort((a, b) -> Double.compare(size(rois.get(b)), size(rois.get(a))));
    for (int k : order) {
      Rectangle bounds = rois.get(k).getBounds();
      ImageProcessor mask = rois.get(k).getMask();
      new Box(bounds.x, bounds.y, bounds.width, bounds.height)
          .intersect(frame)
          .forEach(
              (x, y, i) -> {
                if (mask == null || mask.getPixel(x - bounds.x, y - bounds.y) != 0) {
                  labels[frame.index(x, y)] = k + 1;
                }
              });
    }
    return labels;
  }

  private static double size(Roi roi) {
    return roi.getFloatWidth() * roi.getFloatHeight();
  }

  private static int[] read(Planes start, Position at, Model model) {
    Labels labels = new Labels(new Box(0, 0, start.width(), start.height()));
    int pixel = 0;
    for (RealType<?> type : Views.flatIterable(start.read(at))) {
      double value = Double.isNaN(type.getRealDouble()) ? 0 : type.getRealDouble();
      if (value < 0 || value != (int) value) {
        throw new IllegalArgumentException(
            "the start is not a label image: it has the value " + Formats.of(value, 7));
      }
      labels.values[pixel++] = (int) value;
    }
    Labels objects = model == Model.JUMP ? withBackground(labels) : labels;
    boolean mask =
        Arrays.stream(objects.values).filter(k -> k > 0).distinct().limit(2).count() == 1;
    return mask ? new LabelRuns(objects).components().pixels().values : objects.values;
  }

  /**
   * Objects need a background. With no label 0, as in a classifier's mask of 1 and 2, it is the
   * label that has most of the frame.
   */
  private static Labels withBackground(Labels labels) {
    if (Arrays.stream(labels.values).anyMatch(label -> label == 0)) {
      return labels;
    }
    Map<Integer, Integer> onFrame = new TreeMap<>();
    Box inner = labels.box.grow(-1);
    labels.box.forEach(
        (x, y, i) -> {
          if (!inner.contains(x, y)) {
            onFrame.merge(labels.values[i], 1, Integer::sum);
          }
        });
    int background = Collections.max(onFrame.entrySet(), Map.Entry.comparingByValue()).getKey();
    return labels.map(label -> label == background ? 0 : label);
  }
}
