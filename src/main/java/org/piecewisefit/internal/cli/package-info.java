/** The command line. */
package org.piecewisefit.internal.cli;
