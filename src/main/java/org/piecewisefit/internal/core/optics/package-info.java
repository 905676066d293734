/** Point spread functions: how much of each pixel's light comes from a region. */
package org.piecewisefit.internal.core.optics;
