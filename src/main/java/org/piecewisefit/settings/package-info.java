/** What a fit is told. */
package org.piecewisefit.settings;
