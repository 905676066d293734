package org.piecewisefit.internal.fit.optimiser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.result.Stop;
import org.piecewisefit.testing.Models;

/** The optimiser on a sum of squares with one parameter in each block, whose minimum is at zero. */
class OptimiserTest {
  private final Optimiser<Integer> optimiser = new Optimiser<>(Models.oneThread());

  @Test
  void aStepThatIsTooLongForTheLinearisationIsDampedUntilItIsAccepted() {
    Squares problem = new Squares(true, 1);
    problem.reach = 10;
    assertThat(optimiser.run(problem, false, 40).stop).isEqualTo(Stop.CONVERGED);
    assertThat(problem.places[0]).isCloseTo(0, within(0.3));
  }

  @Test
  void aBlockWithAWrongDerivativeStaysAndDoesNotStallTheOthers() {
    Squares problem = new Squares(true, 2, -1, 1.5);
    optimiser.run(problem, false, 30);
    assertThat(problem.places).containsExactly(new double[] {0, Squares.START, 0}, within(0.3));
  }

  @Test
  void aRunInWhichEveryStepIsRefusedHasStalled() {
    assertThat(optimiser.run(new Squares(true, -1), false, 30).stop).isEqualTo(Stop.STALLED);
  }

  @Test
  void oneSlowBlockAmongManyHasToConvergeOnlyIfTheProblemIsSeparable() {
    double[] hessians = IntStream.range(0, 2000).mapToDouble(k -> k == 0 ? 3 : 1).toArray();
    Squares apart = new Squares(true, hessians);
    optimiser.run(apart, false, 30);
    assertThat(apart.places[0]).isLessThan(0.3);
    assertThat(apart.proposals).as("steps of the converged blocks are saved").isLessThan(6 * 2000);
    Squares together = new Squares(false, hessians);
    new Optimiser<Integer>(Models.oneThread()).run(together, false, 30);
    assertThat(together.places[0]).isGreaterThan(3);
  }

  /** Its linearisation takes the given Hessians for the true ones, which are one. */
  private static final class Squares
      implements Problem<Integer, Squares.Move>, Linearisation<Integer, Squares.Move>, BlockFit {
    static final double START = 50;

    final double[] places;
    int proposals;

    /** The longest step that does not raise the misfit. */
    double reach = Double.POSITIVE_INFINITY;

    private final boolean separable;
    private final double[] hessians;

    Squares(boolean separable, double... hessians) {
      this.separable = separable;
      this.hessians = hessians;
      places = Arrays.stream(hessians).map(unused -> START).toArray();
    }

    @Override
    public boolean isSeparable() {
      return separable;
    }

    @Override
    public boolean beginRound() {
      return false;
    }

    @Override
    public double fitTerms() {
      return 0;
    }

    @Override
    public Linearisation<Integer, Move> linearise(boolean inBlur) {
      return this;
    }

    @Override
    public List<Integer> blocks() {
      return Workers.indices(places.length);
    }

    @Override
    public BlockFit fit(Integer block) {
      return this;
    }

    @Override
    public boolean predicts() {
      return true;
    }

    @Override
    public double hessian(Integer block) {
      return Math.abs(hessians[block]);
    }

    @Override
    public boolean isSettled() {
      return true;
    }

    @Override
    public double degreesOfFreedom() {
      return 1;
    }

    @Override
    public Move propose(Integer block, double damping) {
      proposals++;
      double move = -places[block] / hessians[block] / (1 + damping);
      double squares = hessian(block) * move * move;
      return new Move(squares - 2 * Math.abs(places[block] * move), squares, places[block] + move);
    }

    @Override
    public Trial<Integer> evaluate(Map<Integer, Move> moves, double damping) {
      return new Trial<>() {
        @Override
        public double blurHessian() {
          return 0;
        }

        @Override
        public Step blurStep() {
          return new Step(0, 0);
        }

        @Override
        public double change() {
          return moves.keySet().stream().mapToDouble(this::change).sum();
        }

        @Override
        public double change(Integer block) {
          double place = moves.get(block).place;
          return Math.abs(place - places[block]) > reach
              ? START * START
              : place * place - places[block] * places[block];
        }

        @Override
        public void accept() {
          moves.forEach((block, move) -> places[block] = move.place);
        }
      };
    }

    /** A step to a place. */
    private static final class Move extends Step {
      final double place;

      Move(double predictedChange, double squaredLength, double place) {
        super(predictedChange, squaredLength);
        this.place = place;
      }
    }
  }
}
