/** Reads image files for the command line. */
package org.piecewisefit.internal.io.read;
