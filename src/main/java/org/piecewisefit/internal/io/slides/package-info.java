/** Fits images that are larger than memory, in tiles, on one machine or on several. */
package org.piecewisefit.internal.io.slides;
