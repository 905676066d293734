/** The start for stacks: finds objects to whole voxels. */
package org.piecewisefit.internal.detect.volume;
