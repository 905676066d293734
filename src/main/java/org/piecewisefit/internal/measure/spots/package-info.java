/** Finds and fits the spots within objects. */
package org.piecewisefit.internal.measure.spots;
