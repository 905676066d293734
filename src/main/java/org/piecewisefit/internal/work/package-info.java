/** Threads, progress and cancellation. */
package org.piecewisefit.internal.work;
