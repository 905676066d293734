/** Leads one input through the stages. */
package org.piecewisefit.internal.pipeline;
