/** Reads and writes the command line's files. */
package org.piecewisefit.internal.files;
