/** The measurement for stacks: turns fitted surfaces into meshes, sections and numbers. */
package org.piecewisefit.internal.measure.volume;
