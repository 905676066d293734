/** Opens a stored result, and writes corrections back into its files. */
package org.piecewisefit.internal.io.review;
