package org.piecewisefit.internal.detect.volume;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.piecewisefit.internal.core.volume.Cuboid;

class BasinTest {
  @Test
  void anEllipsoidHasAnEllipticityOfOneAndTwoThatTouchHaveLess() {
    Basin basin = ellipsoid(12);
    assertThat(basin.size()).isCloseTo(4 * Math.PI / 3 * 9 * 6 * 4, withinPercentage(3));
    assertThat(basin.ellipticity()).isCloseTo(1, within(0.03));
    basin.add(ellipsoid(30));
    assertThat(basin.ellipticity()).isCloseTo(2 / Math.sqrt(6), within(0.03));
  }

  private static Basin ellipsoid(double centre) {
    Basin basin = new Basin(1);
    Cuboid.of(42, 16, 12)
        .forEach(
            (x, y, z, i) -> {
              if (Math.pow((x - centre) / 9, 2)
                      + Math.pow((y - 7.3) / 6, 2)
                      + Math.pow((z - 5.6) / 4, 2)
                  < 1) {
                basin.add(x, y, z);
              }
            });
    return basin;
  }
}
