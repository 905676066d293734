/** Problem A: surfaces that are their own selectors. */
package org.piecewisefit.internal.crease;
