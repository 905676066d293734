package org.piecewisefit.result;

/**
 * The light of one channel in a nucleus and in its cytoplasm, without what blur carries between
 * them. Values are in the unit of the pixels, and NaN where there is no cytoplasm. Immutable.
 */
public interface Compartments {
  /** The number of the nucleus. */
  int number();

  /**
   * The value of the nearest areas without cells. It is NaN if there are none, and so are the
   * cytoplasm and the ratio then.
   */
  double background();

  /** The mean of the cytoplasm, above the background. */
  double cytoplasm();

  /** The mean of the nucleus above the background, divided by {@link #cytoplasm}. */
  double ratio();

  /** The standard error of the ratio. */
  double ratioError();

  /**
   * The share of the cell's pixels that are saturated. Above zero, a mean that includes them is a
   * lower bound.
   */
  double saturated();
}
