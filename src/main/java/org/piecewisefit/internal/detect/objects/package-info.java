/** Detects objects: proposes many candidates at several scales, scores them, and keeps the best. */
package org.piecewisefit.internal.detect.objects;
