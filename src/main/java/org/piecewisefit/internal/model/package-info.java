/** The scene as a function on the plane, and how pixels see it. */
package org.piecewisefit.internal.model;
