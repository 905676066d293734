package org.piecewisefit.internal.workflow.rois;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.text.Formats;
import org.piecewisefit.settings.Model;

/** The outlines that a user gives to be refined, for each plane of an image. */
public final class GivenOutlines {
  /**
   * Labels are classes if they have this many separate parts on average, each with at least a share
   * of the label's largest.
   */
  private static final double PARTS_PER_CLASS = 1.5;

  private static final double SPECK = 0.1;

  private final Function<Position, Labels> labels;

  /** For a plane, the ROIs that it was given, by their numbers. */
  private final Function<Position, Map<Integer, Roi>> rois;

  private GivenOutlines(
      Function<Position, Labels> labels, Function<Position, Map<Integer, Roi>> rois) {
    this.labels = labels;
    this.rois = rois;
  }

  /** Labels on a part of one plane, with the ROIs that give some of them their names. */
  public static GivenOutlines of(Labels labels, Map<Integer, Roi> named) {
    return new GivenOutlines(at -> labels, at -> named);
  }

  /**
   * The areas among some ROIs. Ours keep their numbers, and others are numbered by their place in
   * the list. Each is for the plane that it is tied to, or else for all. Where two overlap, the
   * smaller one has the pixels.
   */
  public static GivenOutlines of(List<Roi> rois, Planes image) {
    // The zip of a result with no regions is empty, and is a valid start.
    if (!rois.isEmpty() && rois.stream().noneMatch(Roi::isArea)) {
      throw new IllegalArgumentException("the start holds no area ROI");
    }
    Map<Integer, Map<Integer, Roi>> byPlane = new ConcurrentHashMap<>();
    Function<Position, Map<Integer, Roi>> numbered =
        at ->
            byPlane.computeIfAbsent(
                at.plane(image.last()), plane -> number(rois, at, image.last()));
    Box frame = new Box(0, 0, image.width(), image.height());
    return new GivenOutlines(at -> paint(numbered.apply(at), frame), numbered);
  }

  /**
   * The outlines of a label image, which has one plane or as many as the image. In a mask of one
   * class or several, each connected part gets its own label.
   */
  public static GivenOutlines of(Planes start, Planes image, Model model) {
    Position last = start.last();
    boolean single = last.slice * last.frame == 1;
    if (start.width() != image.width() || start.height() != image.height()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the start is %d x %d pixels, but the image is %d x %d",
              start.width(),
              start.height(),
              image.width(),
              image.height()));
    }
    if (!single && last.slice * last.frame != image.last().slice * image.last().frame) {
      throw new IllegalArgumentException("the start must have one plane, or as many as the image");
    }
    return new GivenOutlines(
        at -> read(start, last.ofPlane(1, single ? 0 : at.plane(image.last()) - 1), model),
        at -> Collections.emptyMap());
  }

  /**
   * The outlines of some areas, without each of which a later one is another drawing. The two then
   * share more than half of the smaller one.
   */
  public static GivenOutlines latest(List<Roi> areas, Planes image) {
    Function<Position, Map<Integer, Roi>> numbered =
        at -> {
          List<Roi> kept = new ArrayList<>();
          for (Roi later : areas) {
            if (Rois.isOn(later, at, image.last()) && !ObjectRois.isPart(later)) {
              kept.removeIf(
                  roi ->
                      roi.getBounds().intersects(later.getBounds())
                          && ObjectRois.overlap(roi, later) > 0.5);
              kept.add(later);
            }
          }
          return IntStream.range(0, kept.size())
              .boxed()
              .collect(Collectors.toMap(k -> k + 1, kept::get));
        };
    return new GivenOutlines(
        at -> paint(numbered.apply(at), new Box(0, 0, image.width(), image.height())), numbered);
  }

  public RandomAccessibleInterval<IntType> labels(Position at) {
    return Images.of(labels.apply(at));
  }

  /** By number, the ROIs that were given for a plane; none if the start is an image. */
  public Map<Integer, Roi> rois(Position at) {
    return rois.apply(at);
  }

  /** The name that the user gave a region of a plane. */
  public Optional<String> name(Position at, int region) {
    return Optional.ofNullable(rois.apply(at).get(region)).map(Roi::getName);
  }

  /** Labels for some areas by their numbers. Where two overlap, the smaller one has the pixels. */
  public static Labels paint(Map<Integer, Roi> areas, Box box) {
    Labels labels = new Labels(box);
    areas.entrySet().stream()
        .sorted(Comparator.comparingDouble(area -> -size(area.getValue())))
        .forEachOrdered(
            area ->
                ObjectRois.forEachPixel(
                    area.getValue(), box, (x, y, i) -> labels.values[i] = area.getKey()));
    return labels;
  }

  private static NavigableMap<Integer, Roi> number(List<Roi> rois, Position at, Position last) {
    int[] places =
        IntStream.range(0, rois.size())
            .filter(
                k ->
                    rois.get(k).isArea()
                        && !ObjectRois.isPart(rois.get(k))
                        && Rois.isOn(rois.get(k), at, last))
            .toArray();
    // The ROIs of older results have their numbers only in their names.
    boolean named =
        IntStream.of(places)
            .allMatch(k -> ObjectRois.numberInName(rois.get(k), at.plane(last)) > 0);
    NavigableMap<Integer, Roi> numbered = new TreeMap<>();
    List<Integer> others = new ArrayList<>();
    for (int k : places) {
      int own =
          named
              ? ObjectRois.numberInName(rois.get(k), at.plane(last))
              : ObjectRois.number(rois.get(k));
      if (own == 0 || numbered.putIfAbsent(own, rois.get(k)) != null) {
        others.add(k);
      }
    }
    others.forEach(
        k ->
            numbered.put(
                numbered.containsKey(k + 1) ? numbered.lastKey() + 1 : k + 1, rois.get(k)));
    return numbered;
  }

  private static double size(Roi roi) {
    return roi.getFloatWidth() * roi.getFloatHeight();
  }

  private static Labels read(Planes start, Position at, Model model) {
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
    LabelRuns runs = new LabelRuns(objects);
    LabelRuns parts = runs.components();
    return areClasses(runs, parts) ? parts.pixels() : objects;
  }

  /**
   * Whether labels are classes or colours that many objects share, and not the objects' numbers. A
   * speck that has come off an object does not count.
   */
  private static boolean areClasses(LabelRuns labels, LabelRuns parts) {
    int[] sizes = parts.areas();
    int[] labelOfPart = parts.labelsIn(labels);
    Map<Integer, Integer> largest = new HashMap<>();
    IntStream.range(1, sizes.length)
        .forEach(part -> largest.merge(labelOfPart[part], sizes[part], Math::max));
    long count =
        IntStream.range(1, sizes.length)
            .filter(part -> sizes[part] >= SPECK * largest.get(labelOfPart[part]))
            .count();
    return largest.size() == 1
        || (count >= PARTS_PER_CLASS * largest.size() && count > largest.size() + 1);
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
