/**
 * Block coordinate descent with Levenberg-Marquardt steps, for fits in two and in three dimensions.
 */
package org.piecewisefit.internal.fit.optimiser;
