package org.piecewisefit.internal.workflow.edit;

import java.util.Optional;
import java.util.Set;
import org.piecewisefit.internal.workflow.run.PlaneRun;

/** The objects that a correction takes away, and those that it puts in their place. */
public final class Correction {
  /** The numbers of the objects that go. */
  public final Set<Integer> removed;

  /** A fit of one plane that holds only the new objects; none if objects are only deleted. */
  public final Optional<PlaneRun> fit;

  Correction(Set<Integer> removed, Optional<PlaneRun> fit) {
    this.removed = removed;
    this.fit = fit;
  }
}
