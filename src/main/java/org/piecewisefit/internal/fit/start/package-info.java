/** Prepares regions that are known to whole pixels for the refinement. */
package org.piecewisefit.internal.fit.start;
