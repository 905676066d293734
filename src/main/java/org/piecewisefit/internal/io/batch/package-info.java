/** Fits many files into result folders, for the command line and for Fit Folder. */
package org.piecewisefit.internal.io.batch;
