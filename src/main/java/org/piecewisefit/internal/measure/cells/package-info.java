/** Cells round their nuclei, and the light of a channel in each part of them. */
package org.piecewisefit.internal.measure.cells;
