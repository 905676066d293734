/** Minimises the objective over pieces, selectors and blur, and chooses their smoothing. */
package org.piecewisefit.internal.optimiser;
