/** Divides an image into sections, runs the optimiser on each, and joins the results. */
package org.piecewisefit.internal.fit.image;
