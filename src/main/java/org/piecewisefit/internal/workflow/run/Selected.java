package org.piecewisefit.internal.workflow.run;

import ij.gui.Roi;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Predicate;
import org.piecewisefit.internal.measure.plane.MeasuredFit;
import org.piecewisefit.internal.measure.plane.ReportedFit;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Model;

/** The regions of a plane that are reported, with their numbers. Immutable. */
final class Selected {
  /** A region is left out for an earlier object if they share this much of the smaller. */
  private static final double SAME = 0.5;

  /** The fit of each fitted channel. */
  final List<Fit> fits = new ArrayList<>();

  /** By their new numbers, the regions that are reported. */
  final Map<Integer, Region> kept = new HashMap<>();

  final List<Region> dropped = new ArrayList<>();

  /**
   * Selects the regions that pass a filter. The first channel decides for all.
   *
   * @param parts the plane's fit, and then those of its mended objects
   * @param staying by their numbers, the objects of earlier fits that stay
   * @param renumber whether regions are numbered in order, after those; or keep their numbers
   */
  Selected(
      List<FitPart> parts,
      Predicate<Region> filter,
      NavigableMap<Integer, Roi> staying,
      boolean renumber,
      Model model) {
    int last = staying.isEmpty() ? 0 : staying.lastKey();
    List<Map<Integer, Integer>> numbers = new ArrayList<>();
    for (FitPart part : parts) {
      Map<Integer, Integer> own = new HashMap<>();
      for (Region region : part.regions) {
        if (filter.test(region) && (staying.isEmpty() || isFree(region, staying.values()))) {
          own.put(region.number(), renumber ? ++last : region.number());
          kept.put(own.get(region.number()), region);
        } else {
          dropped.add(region);
        }
      }
      numbers.add(own);
    }
    for (int channel = 0; channel < parts.get(0).channels.size(); channel++) {
      List<MeasuredFit> own = new ArrayList<>();
      for (FitPart part : parts) {
        own.add(part.channels.get(channel));
      }
      fits.add(new ReportedFit(own, numbers, model));
    }
  }

  private static boolean isFree(Region region, Collection<Roi> objects) {
    Roi area = Rois.area(region.rings());
    // ImageJ's ROIs are not thread-safe, but each plane has its own.
    return objects.stream().noneMatch(object -> ObjectRois.overlap(object, area) > SAME);
  }
}
