/** Tables of numbers and text, for reading and for writing. */
package org.piecewisefit.internal.workflow.tables;
