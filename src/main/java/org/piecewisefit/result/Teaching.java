package org.piecewisefit.result;

import java.util.List;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.TrainedDetector;

/**
 * A taught detector, and how well it did. The scores are F1 scores at an intersection over union of
 * 0.5: 1 if every object is found and none is invented. They are measured on a part of the lesson
 * that the detector had not seen yet, and are NaN if the lesson is too small to hold a part back.
 */
public interface Teaching {
  TrainedDetector detector();

  /** The number of objects in the lesson. */
  int objects();

  /** The number of those that were held back for the scores. */
  int heldBack();

  /** The score of the detector that the settings named. */
  double oldScore();

  /** The score of the taught detector. */
  double newScore();

  /**
   * Whether the spline fit will place its outlines, if borders are of one kind. If not, regions are
   * {@link Flag#UNREFINED}.
   */
  boolean isRefined(Border border);

  /** Sentences for the user on what may make the detector poor. */
  List<String> warnings();
}
