package org.piecewisefit.internal.detect.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;

class SuppressionTest {
  private static final Stretch WHOLE = new Stretch(0, 20, 0.6);
  private static final Stretch LEFT = new Stretch(0, 11, 0.9);
  private static final Stretch RIGHT = new Stretch(10, 20, 0.5);
  private static final Stretch FAR = new Stretch(50, 60, 0.2);

  @Test
  void keepsTheBestAboveAScoreAndToleratesASmallOverlap() {
    assertThat(Suppression.disjoint(List.of(WHOLE, RIGHT, FAR, LEFT), 0.3))
        .containsExactly(LEFT, RIGHT);
  }

  private record Stretch(double from, double to, double score) implements Contender<Stretch> {
    @Override
    public double size() {
      return to - from;
    }

    @Override
    public double overlap(Stretch other) {
      return Math.max(0, Math.min(to, other.to) - Math.max(from, other.from));
    }

    @Override
    public Envelope envelope() {
      return new Envelope(from, to, 0, 1);
    }
  }
}
