package org.piecewisefit.internal.start;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Merging in a graph whose regions and borders hold one number each. */
class RegionAdjacencyGraphTest {
  @Test
  void aMergeAddsUpBordersSoThatTheirCostIsJudgedAnew() {
    RegionAdjacencyGraph<Area, Length> graph = new RegionAdjacencyGraph<>(Length::new);
    Area a = graph.add(new Area());
    Area b = graph.add(new Area());
    Area c = graph.add(new Area());
    graph.border(a, b).value = 1;
    graph.border(c, a).value = 2;
    graph.border(b, c).value = 3;
    graph.mergeCheapest(border -> border.value, 4);
    assertThat(graph.current(a)).isSameAs(graph.current(b)).isNotSameAs(graph.current(c));
    assertThat(graph.regions()).extracting(region -> region.value).containsExactly(2, 1);
    assertThat(graph.borders()).extracting(border -> border.value).containsExactly(5);
    assertThat(c.borders().get(0).opposite(c)).isSameAs(graph.current(a));
  }

  private static final class Area extends RegionAdjacencyGraph.Node<Area, Length> {
    int value = 1;

    @Override
    void absorb(Area other) {
      value += other.value;
    }
  }

  private static final class Length extends RegionAdjacencyGraph.Edge<Area, Length> {
    int value;

    @Override
    void absorb(Length other) {
      value += other.value;
    }
  }
}
