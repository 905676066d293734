/** Converts between outlines and ImageJ's ROIs, and reads the outlines that a user gives. */
package org.piecewisefit.internal.workflow.rois;
