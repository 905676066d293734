/** Gets a command's options from a dialog or from a macro. */
package org.piecewisefit.internal.ui.dialog;
