/** Moves borders, pieces and blur to the least-squares fit. */
package org.piecewisefit.internal.refine;
