package org.piecewisefit.internal.fit.objective;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Everything that is fitted in one section: borders, blur, and the model's terms. Immutable. */
public final class Parameters {
  public final ImagedPartition regions;
  public final List<Term> terms;

  public Parameters(ImagedPartition regions, List<Term> terms) {
    this.regions = regions;
    this.terms = Collections.unmodifiableList(new ArrayList<>(terms));
  }

  /** The same terms with other borders or another blur. */
  public Parameters with(ImagedPartition other) {
    return new Parameters(other, terms);
  }

  /** The same parameters with the term at an index replaced. */
  public Parameters with(int index, Term term) {
    List<Term> changed = new ArrayList<>(terms);
    changed.set(index, term);
    return new Parameters(regions, changed);
  }

  /** The term of the pieces, which every model has. */
  public PieceTerm pieces() {
    for (Term term : terms) {
      if (term instanceof PieceTerm) {
        return (PieceTerm) term;
      }
    }
    throw new IllegalStateException("the model has no pieces");
  }

  /** The term of the lines, if the model has one. */
  public Optional<LineTerm> lines() {
    for (Term term : terms) {
      if (term instanceof LineTerm) {
        return Optional.of((LineTerm) term);
      }
    }
    return Optional.empty();
  }
}
