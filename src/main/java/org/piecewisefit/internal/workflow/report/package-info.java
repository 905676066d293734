/** Presents a fit as the tables, images and plots that ImageJ and the command line both give. */
package org.piecewisefit.internal.workflow.report;
