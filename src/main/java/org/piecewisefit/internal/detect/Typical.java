package org.piecewisefit.internal.detect;

/** What the objects of an image are like, by which each of them is judged. Immutable. */
public final class Typical {
  /** The network's score, from 0 to 1. */
  public final double score;

  /** In pixels. */
  public final double diameter;

  /** In the image's unit; zero if the objects are not clearly brighter or darker. */
  public final double jump;

  /** How many objects show this, each counted by its width and by how sure it is. */
  public final double evidence;

  public Typical(double score, double diameter, double jump, double evidence) {
    this.score = score;
    this.diameter = diameter;
    this.jump = jump;
    this.evidence = evidence;
  }
}
