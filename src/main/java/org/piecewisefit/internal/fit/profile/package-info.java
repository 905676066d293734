/** Fits one-dimensional data as smooth pieces that meet in kinks and jumps. */
package org.piecewisefit.internal.fit.profile;
