/** Formats numbers, names and error messages for the user. */
package org.piecewisefit.internal.text;
