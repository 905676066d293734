package org.piecewisefit.internal.core.scene;

import java.util.Collections;
import java.util.SortedMap;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.optics.Psf;
import org.piecewisefit.internal.core.spline.ScalarField;

/** One region of a scene: its outline and its piece. Immutable. */
public final class SceneRegion {
  /** Its label in the start, which its neighbours' outlines name. */
  public final int label;

  /** The outline, which continues a little past the frame and into missing data. */
  public final Outline outline;

  public final ScalarField piece;

  /**
   * By the label of a neighbour, the line on the border with it. Empty for a model with no lines.
   */
  public final SortedMap<Integer, SceneLine> lines;

  /** The point spread function of its edges. */
  public final Psf psf;

  /** The standard error of its area in square pixels, or NaN. */
  public final double areaError;

  /** A region with no lines. */
  public SceneRegion(int label, Outline outline, ScalarField piece, Psf psf, double areaError) {
    this(label, outline, piece, Collections.emptySortedMap(), psf, areaError);
  }

  public SceneRegion(
      int label,
      Outline outline,
      ScalarField piece,
      SortedMap<Integer, SceneLine> lines,
      Psf psf,
      double areaError) {
    this.lines = lines;
    this.label = label;
    this.outline = outline;
    this.piece = piece;
    this.psf = psf;
    this.areaError = areaError;
  }

  /**
   * What the region looks like without blur: its piece, which a round rim thins out to a
   * background.
   */
  public ScalarField surface(ScalarField background) {
    return psf.thickness(outline).map(share -> background.blend(piece, share)).orElse(piece);
  }
}
