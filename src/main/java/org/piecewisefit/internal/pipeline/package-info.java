/** Runs the stages that the settings call for on one input. */
package org.piecewisefit.internal.pipeline;
