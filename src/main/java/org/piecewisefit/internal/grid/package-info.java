/** Arrays on rectangles of pixels. */
package org.piecewisefit.internal.grid;
