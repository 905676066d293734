/** Reads tables, and writes the files of a result. */
package org.piecewisefit.internal.io.write;
