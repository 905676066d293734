package org.piecewisefit.result;

import java.util.List;
import org.piecewisefit.settings.Border;
import org.piecewisefit.settings.Envelope;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Rim;

/**
 * The settings that a fit used, given or chosen, and how well it fits.
 *
 * <p>Lengths are in pixels, and values in the unit of the pixel values. What is chosen for each
 * object is reported as the median. What has no meaning, as the blur with no curve, is NaN.
 */
public interface Report {
  /** {@link Polarity#AUTO} only where no objects were sought. */
  Polarity polarity();

  /** {@link Envelope#AUTO} unless creases were fitted. */
  Envelope envelope();

  /** {@link Border#AUTO} only where no outlines were refined. */
  default Border border() {
    return Border.AUTO;
  }

  /** {@link Rim#AUTO} only where no outlines were refined. */
  default Rim rim() {
    return Rim.AUTO;
  }

  double blur();

  /** The share of the light that the blur's long tails spread; zero if the data show none. */
  default double tails() {
    return 0;
  }

  /** The standard deviation of those tails, beyond the {@link #blur}; NaN if there are none. */
  default double tailWidth() {
    return Double.NaN;
  }

  /** The noise that was given, or else a robust standard deviation of the residuals. */
  double noise();

  /** The root mean square of the data less the blurred model. */
  double residual();

  double minJump();

  double smoothing();

  double curveKnots();

  double surfaceKnots();

  double backgroundKnots();

  Stop stop();

  /** Sentences for the user. */
  List<String> warnings();
}
