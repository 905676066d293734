/** The start for borders that are thin lines. */
package org.piecewisefit.internal.detect.lines;
