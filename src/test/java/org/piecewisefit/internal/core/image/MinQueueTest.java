package org.piecewisefit.internal.core.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.api.Test;

class MinQueueTest {
  @Test
  void itemsLeaveAsFromAPriorityQueue() {
    Random random = new Random(1);
    MinQueue<Double> queue = new MinQueue<>();
    PriorityQueue<Double> reference = new PriorityQueue<>();
    for (int step = 0; step < 500 || !reference.isEmpty(); step++) {
      if (reference.isEmpty() || (step < 500 && random.nextInt(3) > 0)) {
        double cost = random.nextInt(100);
        queue.add(cost, cost);
        reference.add(cost);
      } else {
        assertThat(queue.leastCost()).isEqualTo(reference.element());
        assertThat(queue.remove()).isEqualTo(reference.remove());
      }
    }
    assertThat(queue.isEmpty()).isTrue();
  }
}
