package org.piecewisefit.internal.workflow.edit;

import ij.gui.Roi;
import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.plane.PlaneArea;
import org.piecewisefit.internal.pipeline.Inputs;
import org.piecewisefit.internal.pipeline.Pipeline;
import org.piecewisefit.internal.workflow.input.FittedChannels;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Selection;
import org.piecewisefit.internal.workflow.rois.GivenOutlines;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.PlaneRun;
import org.piecewisefit.internal.workflow.run.Reporting;
import org.piecewisefit.result.Flag;
import org.piecewisefit.settings.Monitor;
import org.piecewisefit.settings.Settings;

/**
 * Works out a correction of the objects of one plane. Only the objects that change are fitted
 * again, in a window around them. Their neighbours take part in that fit, and stay as they are.
 */
public final class PlaneEditor {
  /** The margin around the changed objects, in pixels and as a share of their size. */
  private static final int MARGIN = 16;

  private static final double RELATIVE_MARGIN = 0.3;

  /**
   * The half side of the window in which an object is sought, in typical diameters and at least.
   */
  private static final double REACH = 2.5;

  private static final int LEAST_REACH = 48;

  /** The factor by which that window grows, once, if the object is larger. */
  private static final int GROWTH = 4;

  /** The further margin where objects have cells, in lengths of the longest. */
  private static final double CELL_MARGIN = 1.5;

  /** A drawn outline replaces an object if they share this much of the smaller. */
  private static final double SAME = 0.5;

  /** A drawn outline with so many times the area of the nucleus in it is its cell. */
  private static final double CELL_AREA = 1.8;

  private final Planes image;
  private final FittedChannels channels;
  private final Position position;
  private final Box frame;
  private final PlaneObjects objects;

  /** The ROIs of their cells. */
  private final List<Roi> cells;

  private final Settings settings;
  private final Reporting reporting;

  /**
   * Prepares for one correction.
   *
   * @param rois the plane's objects and their parts
   * @param settings those of a refinement with the model jump
   */
  public PlaneEditor(
      Planes image,
      FittedChannels channels,
      Position position,
      List<Roi> rois,
      Settings settings,
      Reporting reporting) {
    this.image = image;
    this.channels = channels;
    this.position = position;
    objects = new PlaneObjects(rois);
    cells = rois.stream().filter(ObjectRois::isCell).collect(Collectors.toList());
    this.settings = settings;
    this.reporting = reporting;
    frame = new Box(0, 0, image.width(), image.height());
  }

  /** Adds the object at a pixel. */
  public Correction add(Point at) {
    if (!frame.contains(at.x, at.y)) {
      throw new IllegalArgumentException("the point lies outside the image");
    } else if (!objects.under(Collections.singletonList(at)).isEmpty()) {
      throw new IllegalArgumentException("there is an object at this point already");
    }
    double size =
        Quantiles.median(new ArrayList<>(objects.rois.values()), Roi::getFeretsDiameter, roi -> 1);
    int reach =
        objects.rois.isEmpty() ? 2 * LEAST_REACH : (int) Math.max(LEAST_REACH, REACH * size);
    Optional<Labels> found = objectAt(at, reach);
    Labels object =
        (found.isPresent() ? found : objectAt(at, GROWTH * reach))
            .orElseThrow(PlaneEditor::nothingFound);
    Box window = window(new LabelRuns(object).bounds().get(0));
    Labels labels = GivenOutlines.paint(objects.rois, window);
    int number = objects.nextNumber();
    window.forEach(
        (x, y, i) ->
            labels.values[i] =
                labels.values[i] == 0 && object.at(x, y) > 0 ? number : labels.values[i]);
    Correction added =
        refit(
            labels, Collections.emptySet(), Collections.singleton(number), Collections.emptySet());
    if (added.fit.get().fitted.get(0).fit.regions().stream()
        .allMatch(r -> r.number() != number || r.flag() == Flag.NO_EDGE)) {
      throw nothingFound();
    }
    return added;
  }

  /**
   * Adds an object with the outline that the user drew. It replaces those that it mostly covers, or
   * that mostly cover it, and takes its pixels from any others. Where objects have cells, a wide
   * outline round one is its cell.
   */
  public Correction draw(Roi outline) {
    NavigableSet<Integer> replaced = objects.overlapping(outline, SAME);
    // What it cuts from its neighbours is theirs no longer.
    Set<Integer> changed = objects.overlapping(outline, 0);
    int number = replaced.isEmpty() ? objects.nextNumber() : replaced.first();
    Box window =
        window(
            changed.stream()
                .map(objects.rois::get)
                .map(ObjectRois::bounds)
                .reduce(ObjectRois.bounds(outline), Box::union));
    Labels labels = GivenOutlines.paint(objects.rois, window);
    if (reporting.cells.hasCells()
        && replaced.size() == 1
        && area(outline) > CELL_AREA * area(objects.rois.get(number))) {
      return drawCell(number, outline, labels);
    }
    Arrays.setAll(labels.values, i -> replaced.contains(labels.values[i]) ? 0 : labels.values[i]);
    ObjectRois.forEachPixel(outline, window, (x, y, i) -> labels.values[i] = number);
    if (Arrays.stream(labels.values).filter(k -> k == number).count() < LineCut.LEAST_PART) {
      throw new IllegalArgumentException("the outline is too small, or lies outside the image");
    }
    Set<Integer> made = new TreeSet<>(changed);
    made.removeAll(replaced);
    Set<Integer> drawn =
        made.stream()
            .filter(k -> ObjectRois.isUnfitted(objects.rois.get(k)))
            .collect(Collectors.toSet());
    made.add(number);
    drawn.add(number);
    return refit(labels, changed, made, drawn);
  }

  /** Gives a nucleus a cell that the user drew. The cells that it overlaps are fitted again. */
  private Correction drawCell(int number, Roi outline, Labels labels) {
    Set<Integer> changed = new TreeSet<>(Collections.singleton(number));
    cells.stream()
        .filter(cell -> ObjectRois.overlap(cell, outline) > 0)
        .forEach(cell -> changed.add(ObjectRois.owner(cell)));
    return new Correction(
        changed,
        Optional.of(
            fit(
                labels,
                changed,
                Collections.emptySet(),
                Collections.singletonMap(number, PlaneArea.drawn(Rois.rings(outline).get(0))))));
  }

  private static int area(Roi roi) {
    return roi.getContainedPoints().length;
  }

  /** Deletes the objects that lie mostly within an area. */
  public Correction deleteWithin(Roi area) {
    Set<Integer> numbers = objects.within(area);
    if (numbers.isEmpty()) {
      throw new IllegalArgumentException("there is no fitted object within the selection");
    }
    return without(numbers);
  }

  /**
   * Merges the objects along a line that begins in one and ends in another. Any other line splits
   * what it crosses.
   */
  public Correction stroke(List<Point> line) {
    return objects.under(Arrays.asList(line.get(0), line.get(line.size() - 1))).size() > 1
        ? merge(line)
        : split(line);
  }

  /** Deletes the objects at some pixels. */
  public Correction delete(List<Point> points) {
    Set<Integer> numbers = objects.under(points);
    if (numbers.isEmpty()) {
      throw new IllegalArgumentException("there is no fitted object at the point");
    }
    return without(numbers);
  }

  /** Deletes some objects. A nucleus that shared its cell with one of them is fitted again. */
  private Correction without(Set<Integer> numbers) {
    Set<Integer> partners =
        cells.stream()
            .filter(
                cell ->
                    !numbers.contains(ObjectRois.owner(cell))
                        && numbers.stream()
                            .anyMatch(k -> ObjectRois.overlap(cell, objects.rois.get(k)) > SAME))
            .map(ObjectRois::owner)
            .collect(Collectors.toSet());
    if (partners.isEmpty()) {
      return new Correction(numbers, Optional.empty());
    }
    Labels rest =
        GivenOutlines.paint(objects.rois, window(objects.bounds(partners)))
            .map(k -> numbers.contains(k) ? 0 : k);
    return refit(rest, numbers, partners, Collections.emptySet());
  }

  /** Splits the objects that a line crosses. The largest part of each keeps its number. */
  public Correction split(List<Point> line) {
    Set<Integer> touched = objects.under(line);
    Labels labels = GivenOutlines.paint(objects.rois, window(objects.bounds(touched)));
    Set<Integer> removed = new TreeSet<>();
    NavigableSet<Integer> made = new TreeSet<>();
    for (int number : touched) {
      int next = Math.max(objects.nextNumber(), made.isEmpty() ? 0 : made.last() + 1);
      List<Integer> parts = LineCut.apply(labels, number, line, next);
      if (parts.size() > 1) {
        removed.add(number);
        made.addAll(parts);
      }
    }
    if (removed.isEmpty()) {
      throw new IllegalArgumentException("the line must cross a fitted object from side to side");
    }
    return refit(labels, removed, made, Collections.emptySet());
  }

  /** Merges the objects that a line touches. They take the lowest of their numbers. */
  public Correction merge(List<Point> line) {
    NavigableSet<Integer> touched = objects.under(line);
    if (touched.size() < 2) {
      throw new IllegalArgumentException("the line must touch two or more fitted objects");
    }
    Labels labels = GivenOutlines.paint(objects.rois, window(objects.bounds(touched)));
    return refit(
        labels.map(k -> touched.contains(k) ? touched.first() : k),
        touched,
        Collections.singleton(touched.first()),
        Collections.emptySet());
  }

  /** The object at a pixel; none if there is none, or if the window cuts it. */
  private Optional<Labels> objectAt(Point at, int reach) {
    Box window = new Box(at.x, at.y, 1, 1).grow(reach).intersect(frame);
    Selection selection = selection(window);
    List<Samples> samples =
        Inputs.channels(channels.read(position, selection.interval()), selection.pixels());
    try (Workers workers = new Workers(settings.threads(), Monitor.NONE)) {
      return new Pipeline(settings, workers)
          .objectAt(samples, at.x, at.y, GivenOutlines.paint(objects.rois, window))
          .filter(
              object ->
                  new LabelRuns(object)
                      .bounds().stream()
                          .anyMatch(box -> window.contains(box.grow(1).intersect(frame))));
    }
  }

  /**
   * Fits some new objects. A neighbour whose cell held one of them is fitted too, since that cell
   * changes.
   *
   * @param drawn those of them that stay as they were drawn
   */
  private Correction refit(
      Labels labels, Set<Integer> removed, Set<Integer> fitted, Set<Integer> drawn) {
    Set<Integer> made = new TreeSet<>(fitted);

    Set<Integer> neighbours = new TreeSet<>();
    for (Roi cell : cells) {
      ObjectRois.forEachPixel(
          cell,
          labels.box,
          (x, y, i) -> {
            if (made.contains(labels.values[i])) {
              neighbours.add(ObjectRois.owner(cell));
            }
          });
    }
    neighbours.removeAll(removed);
    made.addAll(neighbours);
    neighbours.addAll(removed);
    return new Correction(
        neighbours, Optional.of(fit(labels, made, drawn, Collections.emptyMap())));
  }

  /** Fits the labels of a window, and reports those with some numbers. */
  private PlaneRun fit(
      Labels labels,
      Set<Integer> reported,
      Set<Integer> drawn,
      Map<Integer, PlaneArea> drawnCells) {
    Reporting changed =
        new Reporting(
            region -> reported.contains(region.number()),
            reporting.channels,
            reporting.cells.drawing(drawnCells),
            false);
    PlaneRun fit =
        new PlaneRun(
            image, selection(labels.box), Collections.singletonList(position), channels, changed);
    fit.startingFrom(Optional.of(GivenOutlines.of(labels, objects.rois)))
        .asDrawn(drawn)
        .run(settings, Monitor.NONE);
    return fit;
  }

  private Box window(Box bounds) {
    // The window must hold the cells that change, and the nuclei that bound those.
    double cell =
        Math.max(
            cells.stream().mapToDouble(Roi::getFeretsDiameter).max().orElse(0),
            reporting.cells.hasCells() ? Math.max(bounds.width, bounds.height) : 0);
    return bounds
        .grow(
            MARGIN
                + (int) (CELL_MARGIN * cell)
                + (int) (RELATIVE_MARGIN * Math.min(bounds.width, bounds.height)))
        .intersect(frame);
  }

  private Selection selection(Box window) {
    return new Selection(image, new Roi(window.x0, window.y0, window.width, window.height));
  }

  private static IllegalArgumentException nothingFound() {
    return new IllegalArgumentException(
        "no object was found at the point: draw its outline with the Correction Tool");
  }
}
