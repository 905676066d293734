package org.piecewisefit.result;

import java.util.List;

/** Values along a line, explained as smooth pieces that meet in breaks. Immutable. */
public interface Profile {
  /** In the order of their positions. Piece k ends at break k, counted from 0. */
  List<Break> breaks();

  /** The fit at a position, without blur. */
  double value(double position);

  /** One piece at a position, which may lie a little past its ends. */
  double piece(int index, double position);

  /** The root mean square of the data less the blurred fit. */
  double residual();

  /** Sentences for the user. */
  List<String> warnings();
}
