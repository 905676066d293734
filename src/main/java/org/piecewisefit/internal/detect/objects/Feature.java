package org.piecewisefit.internal.detect.objects;

/**
 * The measures of one candidate from which its score is computed. None has a unit, and all are
 * local. The jump is the candidate's level less that of its surroundings, and the edge is the mean
 * gradient across its outline.
 */
enum Feature {
  /** The logarithm of the area, in pixels of the pyramid's level. */
  AREA,
  /** The pyramid's level, up to 3. */
  LEVEL,
  /** The logarithm of the share of the image that it covers, where that is not tiny. */
  IMAGE_SHARE,
  /** How far it is from an ellipse, and from its convex hull. */
  NON_ELLIPTICITY,
  CONCAVITY,
  ELONGATION,
  /** How much narrower it is at its waist than on both sides. */
  WAIST,
  /** The squared perimeter over the area. */
  RAGGEDNESS,
  CORE_SHARE,

  /** The share of its bounding box that it fills. The tile of a mosaic fills all. */
  BOX_SHARE,
  /** Whether it has holes; and the area and the level of the holes that were filled to make it. */
  HAS_HOLES,
  FILLED_SHARE,
  FILLED_LEVEL,
  /** The shares of the outline that lie on the frame, and on a cut through a clump. */
  FRAME_SHARE,
  CUT_SHARE,
  /** How dark the cut is, and how sharp that dark line is. */
  CUT_DEPTH,
  CUT_BEND,
  /** The share of the clump that it has. */
  CLUMP_SHARE,
  /** Whether it comes from the watershed of the gradient, and not from a level set. */
  FROM_GRADIENT,
  /** The edge against the tile's noise and texture, and against the roughness in and around it. */
  EDGE_TO_NOISE,
  EDGE_TO_TEXTURE,
  EDGE_TO_INNER_ROUGHNESS,
  EDGE_TO_OUTER_ROUGHNESS,
  /** The edge against the gradient inside and outside. */
  EDGE_TO_INNER_GRADIENT,
  EDGE_TO_OUTER_GRADIENT,
  /** How much the edge varies along the outline, and the share of the outline where it is weak. */
  EDGE_VARIATION,
  WEAK_SHARE,
  /** How well the gradient points across the outline. */
  ALIGNMENT,
  /** The edge over the jump. */
  SHARPNESS,
  /** The jump against the standard deviations inside and outside. */
  JUMP_TO_INNER_DEVIATION,
  JUMP_TO_OUTER_DEVIATION,
  /** The mean of each layer, from 0 for the surroundings to 1 for the candidate. */
  CORE_LEVEL,
  INNER_LEVEL,
  RIM_LEVEL,
  OUTER_LEVEL_1,
  OUTER_LEVEL_2,
  OUTER_LEVEL_3,
  OUTER_LEVEL_4,
  /** The share of the surroundings that is as bright as its rim. */
  BRIGHT_SURROUNDINGS,
  /** The shares of the inside that are darker than its rim, and far brighter than its level. */
  DARK_SHARE,
  BRIGHT_SHARE;

  /** Its place among a network's inputs. */
  @SuppressWarnings("EnumOrdinal") // The networks are fitted again whenever the order changes.
  int index() {
    return ordinal();
  }
}
