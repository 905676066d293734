/** Estimates the long tails of the blur from a first fit. */
package org.piecewisefit.internal.fit.tails;
