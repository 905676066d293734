/** Images and label images on rectangles of pixels, and the standard filters on them. */
package org.piecewisefit.internal.core.image;
