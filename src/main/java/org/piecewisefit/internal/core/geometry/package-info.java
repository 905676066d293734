/**
 * Regions of the plane: their labels, the selectors that place their borders, and their outlines.
 */
package org.piecewisefit.internal.core.geometry;
