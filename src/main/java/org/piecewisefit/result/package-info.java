/**
 * What a fit gives. Pixel (i, j) covers [i, i+1) x [j, j+1). These interfaces are for reading, not
 * for implementing: later releases add methods.
 */
package org.piecewisefit.result;
