/** Fits the planes of a stack, several at a time. */
package org.piecewisefit.internal.workflow.run;
