/** Formats numbers, names and error messages for the user. */
package org.piecewisefit.internal.workflow.text;
