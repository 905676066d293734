/**
 * The engine's entry, {@link org.piecewisefit.PiecewiseFit}. This package, {@code settings}, {@code
 * result} and {@code imagej} are the API that later releases keep. Nothing under {@code internal}
 * is.
 */
package org.piecewisefit;
