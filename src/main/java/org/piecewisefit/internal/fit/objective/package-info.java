/**
 * The parameters of a fit, the forward model that predicts pixels from them, and the objective with
 * its derivatives.
 */
package org.piecewisefit.internal.fit.objective;
