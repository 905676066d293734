/** Links objects through time, and measures how their outlines move. */
package org.piecewisefit.internal.measure.tracks;
