/** Finds the regions to whole pixels, which decides the topology. */
package org.piecewisefit.internal.start;
