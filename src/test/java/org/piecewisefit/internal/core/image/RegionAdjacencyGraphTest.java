package org.piecewisefit.internal.core.image;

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
    graph.merge(graph.border(a, b));
    assertThat(graph.borders()).extracting(border -> border.value).containsExactly(5);
    graph.merge(graph.borders().get(0));
    assertThat(graph.current(a)).isSameAs(graph.current(b)).isSameAs(graph.current(c));
    assertThat(graph.regions()).extracting(region -> region.value).containsExactly(3);
    assertThat(graph.borders()).isEmpty();
  }

  private static final class Area extends RegionAdjacencyGraph.Node<Area, Length> {
    int value = 1;

    @Override
    protected void absorb(Area other) {
      value += other.value;
    }
  }

  private static final class Length extends RegionAdjacencyGraph.Edge<Area, Length> {
    int value;

    @Override
    protected void absorb(Length other) {
      value += other.value;
    }
  }
}
