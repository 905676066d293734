/** The choice among scored candidates, for the starts in two and in three dimensions. */
package org.piecewisefit.internal.detect.choice;
