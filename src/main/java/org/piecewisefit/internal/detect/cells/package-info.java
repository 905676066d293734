/** Finds the cell of each nucleus, to whole pixels. */
package org.piecewisefit.internal.detect.cells;
