/** The settings of a fit, and the monitor that follows and cancels it. */
package org.piecewisefit.settings;
