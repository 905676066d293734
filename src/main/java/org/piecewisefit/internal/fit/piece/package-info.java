/** Fits the smooth surface of one region, for every solver. */
package org.piecewisefit.internal.fit.piece;
