/** Fits the two networks that score candidate objects, on drawn scenes and on labelled images. */
package org.piecewisefit.training;
