/** Detects the regions to whole pixels. This decides their number and their neighbours. */
package org.piecewisefit.internal.detect.regions;
