package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.piecewisefit.internal.workflow.edit.Correction;
import org.piecewisefit.internal.workflow.edit.PlaneEditor;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.TrackedRois;
import org.piecewisefit.internal.workflow.text.Formats;

/** Makes corrections by hand on the plane that an image shows. */
final class Corrections {
  /** The property of an image that lists its corrected planes. It survives saving. */
  static final String CORRECTED = "piecewise-fit-corrected";

  /** The step along a line, in pixels. It leaves no gap between the pixels that are met. */
  private static final double STEP = 0.25;

  final ImagePlus image;
  final Position position;
  final ShownOptions options;
  final PlaneDisplay display;

  /** Prepares, and throws an {@code IllegalArgumentException} if the image has not been fitted. */
  Corrections(ImagePlus image) {
    this.image = Windows.open(image);
    position = position(image);
    options = ShownOptions.remembered(image, position.channel).get();
    display = new PlaneDisplay(image, position, options);
  }

  /** Deletes the objects under some pixels, in 3D if the image shows any there. */
  static void delete(ImagePlus image, List<Point> pixels) {
    if (!VolumeDeletion.delete(
        image, section -> pixels.stream().anyMatch(at -> section.contains(at.x, at.y)))) {
      new Corrections(image).correct(editor -> editor.delete(pixels));
    }
  }

  /** The same for the objects whose middles lie in an area. */
  static void deleteWithin(ImagePlus image, Roi area) {
    if (!VolumeDeletion.delete(
        image,
        section ->
            area.containsPoint(
                section.getBounds().getCenterX(), section.getBounds().getCenterY()))) {
      new Corrections(image).correct(editor -> editor.deleteWithin(area));
    }
  }

  /** Whether any of some planes has been corrected since it was last fitted as a whole. */
  static boolean has(ImagePlus image, Collection<Position> planes) {
    return planes.stream().map(Corrections::name).anyMatch(names(image)::contains);
  }

  /** Notes whether some planes have corrections. */
  static void note(ImagePlus image, Collection<Position> planes, boolean areCorrected) {
    Set<String> names = names(image);
    planes.stream().map(Corrections::name).forEach(areCorrected ? names::add : names::remove);
    planes.stream()
        .filter(at -> !areCorrected)
        .forEach(at -> image.setProp(CorrectedAreas.key(at), null));
    image.setProp(CORRECTED, names.isEmpty() ? null : String.join(",", names));
  }

  /** Makes one correction, and removes the selection that asked for it. */
  void correct(Function<PlaneEditor, Correction> edit) {
    Planes planes = new ImagePlanes(image);
    Correction correction =
        edit.apply(
            new PlaneEditor(
                planes,
                options.channels(planes, position.channel),
                position,
                display.rois(),
                options.settings(planes).build(),
                options.reporting(planes)));
    List<ShownObject> added =
        correction
            .fit
            .map(fit -> ShownObject.of(fit, fit.fitted.get(0), image.getTitle()))
            .orElse(Collections.emptyList());
    correction.fit.ifPresent(fit -> Review.fitted(image, fit));
    NavigableMap<Integer, Roi> before = display.objects();
    // To clear most of a plane is to begin anew. It does not say that those were no objects.
    boolean clears = added.isEmpty() && correction.removed.size() > Math.max(1, before.size() / 2);
    change(
        () -> {
          new CorrectedAreas(image, position)
              .add(
                  Stream.concat(
                      correction.removed.stream()
                          .map(before::get)
                          .filter(roi -> roi != null && !clears),
                      ShownObject.rois(added).stream().filter(roi -> !ObjectRois.isPart(roi))));
          display.replace(correction.removed, added);
        });
  }

  /**
   * Has some objects follow the one with some frame and number; with zeros, has them begin tracks.
   */
  void link(Set<Integer> objects, int frame, int number) {
    List<Roi> rois = display.rois();
    rois.replaceAll(
        roi ->
            objects.contains(ObjectRois.number(roi))
                ? TrackedRois.following(roi, frame, number)
                : roi);
    change(() -> display.draw(rois));
  }

  /** The pixels that a line meets. */
  static List<Point> pixels(Coordinate[] corners) {
    Set<Point> pixels = new LinkedHashSet<>();
    for (int k = 1; k < corners.length; k++) {
      LineSegment side = new LineSegment(corners[k - 1], corners[k]);
      int steps = (int) (side.getLength() / STEP) + 1;
      IntStream.rangeClosed(0, steps)
          .forEach(step -> pixels.add(pixel(side.pointAlong((double) step / steps))));
    }
    return new ArrayList<>(pixels);
  }

  static Point pixel(Coordinate at) {
    return new Point((int) Math.floor(at.x), (int) Math.floor(at.y));
  }

  private void change(Runnable change) {
    image.deleteRoi();
    Snapshot.keep(image, Collections.singleton(position), options);
    change.run();
    note(image, Collections.singleton(position), true);
    TrackDisplay.update(image, position.channel, options);
    Review.changed(image);
    Windows.report(
        image.getTitle(),
        Formats.count(display.objects().size(), "object"),
        Collections.emptyList());
  }

  private static Set<String> names(ImagePlus image) {
    String list = image.getProp(CORRECTED);
    return new TreeSet<>(list == null ? Collections.emptyList() : Arrays.asList(list.split(",")));
  }

  private static String name(Position at) {
    return Overlays.tag(Overlays.FITTED, at);
  }

  /**
   * The plane that is shown: in its own channel if that was fitted, or else in the only one that
   * was.
   */
  private static Position position(ImagePlus image) {
    int[] fitted =
        IntStream.rangeClosed(1, image.getNChannels())
            .filter(channel -> image.getProp(ShownOptions.key(channel)) != null)
            .toArray();
    if (fitted.length == 0) {
      throw new IllegalArgumentException(
          image.getProp(VolumeDeletion.TABLE) != null
              ? "objects in 3D can only be deleted: Shift+click one"
              : "this image has not been fitted: choose the one that has the outlines");
    } else if (fitted.length > 1
        && IntStream.of(fitted).noneMatch(channel -> channel == image.getC())) {
      throw new IllegalArgumentException(
          "this channel has not been fitted: show the one that has the outlines");
    }
    return new Position(fitted.length == 1 ? fitted[0] : image.getC(), image.getZ(), image.getT());
  }
}
