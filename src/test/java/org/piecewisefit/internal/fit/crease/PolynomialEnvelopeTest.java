package org.piecewisefit.internal.fit.crease;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Raster;

class PolynomialEnvelopeTest {
  private static final Box BOX = new Box(0, 0, 24, 24);

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aWrongLayoutMovesToTheTrueCrease(int sign) {
    BinnedPatch patch = patch((x, y) -> sign * Math.abs(x - 0.25 * y - 7));

    // The first layout cuts the patch in the middle, where the term of x changes its sign.
    PolynomialEnvelope fit =
        PolynomialEnvelope.fit(patch, sign, 2, point -> point.terms[1] < 0 ? 0 : 1).iterated(patch);

    assertThat(fit.misfit).isLessThan(1e-4);
    for (int y = 2; y < 24; y += 5) {
      assertThat(fit.visibleSurface(6.5 + 0.25 * y, y))
          .isNotEqualTo(fit.visibleSurface(7.5 + 0.25 * y, y));
    }
    assertThat(fit.score(1e-4)).isLessThan(smooth(patch).score(1e-4));
  }

  @Test
  void aSmoothSurfaceIsNotBetterWithACrease() {
    BinnedPatch patch = patch((x, y) -> Math.cos(x / 5) + Math.sin(y / 6));

    PolynomialEnvelope fit =
        PolynomialEnvelope.fit(patch, 1, 2, point -> point.terms[1] < 0 ? 0 : 1);

    assertThat(smooth(patch).score(1e-4)).isLessThan(fit.score(1e-4));
  }

  private static PolynomialEnvelope smooth(BinnedPatch patch) {
    return PolynomialEnvelope.smooth(patch, PolynomialEnvelope.SMOOTH);
  }

  private static BinnedPatch patch(DoubleBinaryOperator height) {
    Raster data = new Raster(BOX);
    BOX.forEach((x, y, i) -> data.values[i] = (float) height.applyAsDouble(x + 0.5, y + 0.5));
    return new BinnedPatch(data, BOX);
  }
}
