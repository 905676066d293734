package org.piecewisefit.internal.detect.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BucketQueueTest {
  @Test
  void pixelsLeaveOnceEachInTheOrderOfTheirCosts() {
    Random random = new Random(1);
    float[] costs = new float[5000];
    BucketQueue queue = new BucketQueue();
    queue.add(0, 0);
    int added = 1;
    long sum = 0;
    float highest = 0;
    while (!queue.isEmpty()) {
      int pixel = queue.remove();
      sum += pixel;
      assertThat(costs[pixel]).isGreaterThanOrEqualTo(0.998f * highest);
      highest = Math.max(highest, costs[pixel]);
      for (int k = 0; k < 2 && added < costs.length; k++, added++) {
        costs[added] = costs[pixel] + (float) Math.exp(3 * random.nextGaussian());
        queue.add(added, costs[added]);
      }
    }

    assertThat(sum).isEqualTo(4999L * 5000 / 2);
  }
}
