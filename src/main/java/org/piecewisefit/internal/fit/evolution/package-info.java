/** The paper's own solver: differential evolution of the selectors. */
package org.piecewisefit.internal.fit.evolution;
