/** Runs a command on what ImageJ has open, and shows its results. */
package org.piecewisefit.internal.ui.commands;
