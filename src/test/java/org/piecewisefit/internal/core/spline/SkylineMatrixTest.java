package org.piecewisefit.internal.core.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The skyline's Cholesky against EJML's dense algebra. */
class SkylineMatrixTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 40})
  void aRaggedMatrixIsSolvedAsADenseOne(int size) {
    Random random = new Random(size);
    int[] first = IntStream.range(0, size).map(row -> random.nextInt(row + 1)).toArray();
    SkylineMatrix skyline = new SkylineMatrix(first);
    DMatrixRMaj dense = new DMatrixRMaj(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = first[row]; column <= row; column++) {
        double value = column == row ? size : random.nextDouble(-1, 1);
        skyline.set(skyline.place(row, column), value);
        dense.set(row, column, value);
        dense.set(column, row, value);
      }
    }
    assertThat(skyline.factorise(0)).isCloseTo(Math.log(CommonOps_DDRM.det(dense)), within(1e-10));

    DMatrixRMaj b = new DMatrixRMaj(size, 1);
    IntStream.range(size / 3, size).forEach(row -> b.set(row, random.nextGaussian()));
    DMatrixRMaj x = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solve(dense, b, x);
    assertThat(skyline.inverseForm(b.data.clone()))
        .isCloseTo(CommonOps_DDRM.dot(b, x), within(1e-12));
    skyline.solve(b.data);
    assertThat(b.data).containsExactly(x.data, within(1e-12));
  }

  @Test
  void anIndefiniteMatrixHasNoDeterminant() {
    SkylineMatrix skyline = new SkylineMatrix(new int[] {0, 0});
    skyline.set(skyline.place(0, 0), 1);
    skyline.set(skyline.place(1, 0), 2);
    skyline.set(skyline.place(1, 1), 1);
    assertThat(skyline.factorise(0)).isNaN();
  }
}
