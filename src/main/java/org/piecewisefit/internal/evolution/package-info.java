/** The paper's own solver. */
package org.piecewisefit.internal.evolution;
