/** What ImageJ and the command line share: options, planes, tables and ROIs. */
package org.piecewisefit.internal.front;
