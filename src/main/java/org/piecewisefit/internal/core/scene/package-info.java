/** The immutable values that the stages pass to each other, and their rendering. */
package org.piecewisefit.internal.core.scene;
