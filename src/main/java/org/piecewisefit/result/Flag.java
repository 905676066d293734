package org.piecewisefit.result;

/** Why a region's measurements deserve a second look. */
public enum Flag {
  NONE,

  /**
   * Its {@link Region#misfit} is above 0.2: a smooth surface with a sharp edge does not suit it.
   */
  POOR_FIT,

  /** It was given as a start and has no edge nearby, so it stayed where it was. */
  NO_EDGE,

  /**
   * Its border is neither a step nor a line, so it has the network's outline, which is less exact
   * than a fitted one.
   */
  UNREFINED,

  /** The user drew its outline, which was only smoothed. */
  DRAWN,

  /**
   * The detector missed, cut or merged it, and it was fitted again from its outline in the frames
   * before and after.
   */
  MENDED,

  /** Of a {@link Cell}: the image shows none round the nucleus, so it has the nucleus's outline. */
  NO_CELL
}
