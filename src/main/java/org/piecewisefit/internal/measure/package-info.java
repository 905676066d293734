/** Cuts a scene to its domain, and measures and renders it. */
package org.piecewisefit.internal.measure;
