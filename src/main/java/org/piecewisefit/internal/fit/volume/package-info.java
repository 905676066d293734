/**
 * The refinement for stacks: fits a tricubic selector and piece to each object. Lengths are in
 * pixel widths.
 */
package org.piecewisefit.internal.fit.volume;
