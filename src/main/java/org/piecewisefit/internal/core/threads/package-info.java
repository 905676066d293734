/** Threads, progress and cancellation. */
package org.piecewisefit.internal.core.threads;
