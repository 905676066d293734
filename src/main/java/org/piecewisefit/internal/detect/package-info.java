/** Finds the regions of an image to whole pixels. Each subpackage is one way to do so. */
package org.piecewisefit.internal.detect;
