/**
 * The objects, curves and junctions of a result in 2D, with their one reader and their one writer.
 */
package org.piecewisefit.internal.io.records;
