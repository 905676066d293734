/** Fits surfaces that meet in creases, with no jump (Problem A of the paper). */
package org.piecewisefit.internal.fit.crease;
