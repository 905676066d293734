/** The command line. */
package org.piecewisefit.internal.ui.cli;
