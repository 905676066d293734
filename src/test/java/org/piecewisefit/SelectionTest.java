package org.piecewisefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.piecewisefit.testing.Shapes.disc;
import static org.piecewisefit.testing.Shapes.union;

import java.util.function.DoubleBinaryOperator;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.logic.BoolType;
import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Region;
import org.piecewisefit.settings.Settings;
import org.piecewisefit.testing.Drawing;
import org.piecewisefit.testing.Fits;
import org.piecewisefit.testing.Shapes;

/** A selection says where to fit. What lies round it still informs the fit. */
class SelectionTest {
  private static final DoubleBinaryOperator NUCLEI = union(disc(40, 44, 20), disc(100, 60, 18));

  /** Two mottled nuclei with soft edges. */
  private static final Drawing IMAGE =
      Drawing.camera(
              140,
              96,
              2.5,
              (x, y) ->
                  NUCLEI.applyAsDouble(x, y) > 0
                      ? 450 + 60 * Math.sin(x / 3) * Math.cos(y / 4)
                      : 200)
          .noisy(8, 1);

  @Test
  void anObjectInATightBoxHasTheAreaThatItHasInTheWholeImage() {
    Region whole = Fits.of(IMAGE).regions().get(0);

    Fit fit = fit(IMAGE, new Box(17, 21, 46, 46));

    assertThat(fit.regions()).singleElement().matches(region -> !region.isCut());
    assertThat(fit.regions().get(0).geometry(1, 1).area())
        .isCloseTo(whole.geometry(1, 1).area(), withinPercentage(0.01));
    assertThat(fit.reconstruction(1).getAt(100, 60).get()).isNaN();
  }

  @Test
  void aBoxAcrossAnObjectHoldsItsPartAndCallsItCut() {
    Fit fit = fit(IMAGE, new Box(17, 21, 23, 46));

    assertThat(fit.regions()).singleElement().matches(Region::isCut);
    assertThat(fit.regions().get(0).geometry(1, 1).area())
        .isCloseTo(Math.PI * 200, withinPercentage(4));
  }

  @Test
  void anEdgeInTheSelectionIsFoundAlthoughObjectsLieBesideIt() {
    DoubleBinaryOperator edge = Shapes.wave(130, 4, 90);
    Drawing image =
        Drawing.camera(
                140,
                170,
                1,
                (x, y) ->
                    200
                        + (NUCLEI.applyAsDouble(x, y) > 0
                            ? 300
                            : edge.applyAsDouble(x, y) > 0 ? 60 : 0))
            .noisy(4, 1);

    Fit fit = fit(image, new Box(30, 110, 70, 44));

    assertThat(fit.curves()).hasSize(1);
    assertThat(Shapes.rms(fit.curves(), edge)).isLessThan(0.1);
  }

  private static Fit fit(Drawing image, Box box) {
    return new PiecewiseFit(Settings.defaults())
        .fit(
            image.img(),
            new FunctionRandomAccessible<>(
                2,
                (at, selected) ->
                    selected.set(box.contains(at.getIntPosition(0), at.getIntPosition(1))),
                BoolType::new));
  }
}
