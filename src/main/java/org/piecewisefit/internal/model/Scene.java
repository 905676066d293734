package org.piecewisefit.internal.model;

import java.util.List;
import org.piecewisefit.internal.spline.Spline;

/** The fitted function on the plane: each part's piece within its outline, and a background. */
public final class Scene {
  public final Spline background;

  /** They do not overlap. */
  public final List<Part> parts;

  public Scene(Spline background, List<Part> parts) {
    this.background = background;
    this.parts = parts;
  }
}
