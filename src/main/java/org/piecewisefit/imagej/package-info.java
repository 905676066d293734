/**
 * The SciJava commands, and their launcher. A command's inputs are its macro keys in camel case,
 * and its input image or table.
 */
package org.piecewisefit.imagej;
