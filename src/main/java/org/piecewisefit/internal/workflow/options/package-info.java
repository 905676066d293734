/** Declares each option once, for dialogs, macros and the command line. */
package org.piecewisefit.internal.workflow.options;
