/** Corrects fitted objects by hand: adds, splits and merges them, and fits them again. */
package org.piecewisefit.internal.workflow.edit;
