/** Clips a scene to the fitted pixels, measures its regions, and renders it. */
package org.piecewisefit.internal.measure.plane;
