package org.piecewisefit.internal.core.image;

import static org.assertj.core.api.Assertions.assertThat;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;

class ImagesTest {
  private final float[] values = {1, 2, 3, 4, 5, 6};
  private final RandomAccessibleInterval<FloatType> image =
      Images.of(new Raster(new Box(0, 0, 3, 2), values));

  @Test
  void aPlainImageGivesItsOwnArray() {
    assertThat(Images.floats(Views.interval(image, image))).isSameAs(values);
  }

  @Test
  void anyOtherViewIsReadInItsOwnOrder() {
    assertThat(Images.floats(Views.interval(image, Intervals.createMinSize(1, 0, 2, 2))))
        .containsExactly(2, 3, 5, 6);
    assertThat(Images.floats(Views.zeroMin(Views.invertAxis(image, 0))))
        .containsExactly(3, 2, 1, 6, 5, 4);
    assertThat(Images.floats(ArrayImgs.unsignedBytes(new byte[] {-1, 2}, 2, 1)))
        .containsExactly(255, 2);
  }
}
