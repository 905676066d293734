/** Bicubic B-splines on uniform knots, and their penalised least-squares fit. */
package org.piecewisefit.internal.core.spline;
