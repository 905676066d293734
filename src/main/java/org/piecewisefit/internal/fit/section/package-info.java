/** Fits the borders, the pieces and the lines of one section of an image. */
package org.piecewisefit.internal.fit.section;
