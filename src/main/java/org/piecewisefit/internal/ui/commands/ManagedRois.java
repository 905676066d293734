package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.piecewisefit.internal.workflow.input.ImagePlanes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.rois.Rois;

/** The ROI Manager, or a batch macro's hidden one. */
final class ManagedRois {
  /** The property that holds the title of the image in which a ROI was fitted. */
  private static final String IMAGE = "piecewise-fit-image";

  private ManagedRois() {}

  static List<Roi> all() {
    return open()
        .map(manager -> Arrays.asList(manager.getRoisAsArray()))
        .orElse(Collections.emptyList());
  }

  static boolean hasObjectsOf(ImagePlus image) {
    return all().stream().anyMatch(roi -> image.getTitle().equals(roi.getProperty(IMAGE)));
  }

  /** Adds the ROIs of an image's objects. */
  static void add(ImagePlus image, Stream<Roi> rois) {
    if (GraphicsEnvironment.isHeadless()) {
      Windows.log("there is no ROI Manager without a display; overlay=objects gives the same ROIs");
      return;
    }
    RoiManager manager = open().orElseGet(RoiManager::getRoiManager);
    rois.forEachOrdered(roi -> manager.add((ImagePlus) null, copy(roi, image), -1));
  }

  /** Takes out some objects of a plane, and adds others. One whose number stays keeps its place. */
  static void replace(ImagePlus image, Position at, Set<Integer> numbers, List<Roi> added) {
    Position last = new ImagePlanes(image).last();
    Set<Integer> made = added.stream().map(ObjectRois::owner).collect(Collectors.toSet());
    replace(
        image,
        roi ->
            image.getTitle().equals(roi.getProperty(IMAGE))
                    && Rois.isOn(roi, at, last)
                    && (roi.getCPosition() == 0 || roi.getCPosition() == at.channel)
                    && (numbers.contains(ObjectRois.owner(roi))
                        || made.contains(ObjectRois.owner(roi)))
                ? ObjectRois.owner(roi)
                : 0,
        added);
  }

  /**
   * Puts objects in the places of the entries that stand for them, and the others at the end.
   *
   * @param standsFor the number of the object that an entry was, or was a part of; 0 if it is to
   *     stay
   */
  static void replace(ImagePlus image, ToIntFunction<Roi> standsFor, List<Roi> added) {
    Map<Integer, Roi> left = ObjectRois.objects(added);
    List<Roi> entries = all();
    for (int k = entries.size() - 1; k >= 0; k--) {
      int number = standsFor.applyAsInt(entries.get(k));
      if (left.containsKey(number) && !ObjectRois.isPart(entries.get(k))) {
        open().get().setRoi(copy(left.remove(number), image), k);
      } else if (number > 0) {
        open().get().delete(k);
      }
    }
    List<Roi> rest = new ArrayList<>(left.values());
    added.stream().filter(ObjectRois::isPart).forEachOrdered(rest::add);
    if (!rest.isEmpty()) {
      add(image, rest.stream());
    }
  }

  private static Roi copy(Roi roi, ImagePlus image) {
    Roi copy = ObjectRois.bareCopy(roi);
    copy.setProperty(IMAGE, image.getTitle());
    copy.setStrokeColor(ObjectRois.isPart(roi) ? RoiColours.of(roi) : null);
    return ObjectRois.isPart(roi)
        ? ObjectRois.partOf(copy, ObjectRois.owner(roi))
        : ObjectRois.numbered(copy, ObjectRois.number(roi));
  }

  private static Optional<RoiManager> open() {
    RoiManager shown = RoiManager.getInstance();
    return Optional.ofNullable(
        shown != null || GraphicsEnvironment.isHeadless()
            ? shown
            : Interpreter.getBatchModeRoiManager());
  }
}
