/** Stacks of voxels, and separable filters on them. */
package org.piecewisefit.internal.core.volume;
