/** Adds to an enlarged scene the detail of its image that the pieces leave out. */
package org.piecewisefit.internal.measure.detail;
