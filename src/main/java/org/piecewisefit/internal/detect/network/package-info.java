/** A convolutional network that finds objects, and its training on a user's outlines. */
package org.piecewisefit.internal.detect.network;
