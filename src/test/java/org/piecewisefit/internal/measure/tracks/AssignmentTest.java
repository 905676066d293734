package org.piecewisefit.internal.measure.tracks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignmentTest {
  @Test
  void itsCostIsTheLeastOfAllAssignments() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      List<Map<Integer, Double>> costs = new ArrayList<>();
      for (int row = random.nextInt(7); row > 0; row--) {
        costs.add(
            IntStream.range(0, 5)
                .filter(column -> random.nextBoolean())
                .boxed()
                .collect(Collectors.toMap(column -> column, column -> random.nextGaussian() - 1)));
      }

      int[] columns = Assignment.solve(costs);

      assertThat(IntStream.of(columns).filter(column -> column >= 0)).doesNotHaveDuplicates();
      assertThat(
              IntStream.range(0, columns.length)
                  .mapToDouble(row -> costs.get(row).getOrDefault(columns[row], 0.0))
                  .sum())
          .isCloseTo(least(costs, 0), within(1e-9));
    }
  }

  /** Tries every assignment of some rows to the columns whose bits are not set. */
  private static double least(List<Map<Integer, Double>> rows, int taken) {
    if (rows.isEmpty()) {
      return 0;
    }
    List<Map<Integer, Double>> rest = rows.subList(1, rows.size());
    return rows.get(0).entrySet().stream()
        .filter(cost -> (taken >> cost.getKey() & 1) == 0)
        .mapToDouble(cost -> cost.getValue() + least(rest, taken | 1 << cost.getKey()))
        .reduce(least(rest, taken), Math::min);
  }
}
