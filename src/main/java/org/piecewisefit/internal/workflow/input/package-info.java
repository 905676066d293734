/** Gives the planes and the selection of an input image to the engine, within memory limits. */
package org.piecewisefit.internal.workflow.input;
