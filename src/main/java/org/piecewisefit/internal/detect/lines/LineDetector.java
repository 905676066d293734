package org.piecewisefit.internal.detect.lines;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.PrincipalComponents;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.scene.EdgeEstimate;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.detect.Detection;
import org.piecewisefit.internal.detect.Detector;
import org.piecewisefit.internal.detect.lines.BasinGraph.Basin;
import org.piecewisefit.internal.detect.lines.BasinGraph.Ridge;
import org.piecewisefit.settings.Model;
import org.piecewisefit.settings.Polarity;
import org.piecewisefit.settings.Settings;

/**
 * Detects regions whose borders are thin lines, to whole pixels. It finds the lines' sign and
 * scale, floods the image from between them, and merges the basins across borders that are not
 * lines. The sizes of the cells in a first segmentation are a soft prior in a second.
 */
public final class LineDetector implements Detector {

  /**
   * Between cells of the typical size, the share of a border that is a line has to exceed that of
   * the texture by this.
   */
  private static final double MARGIN = 0.3;

  /** The rounds in which the texture's share and the least share are estimated from each other. */
  private static final int TEXTURE_ROUNDS = 8;

  /**
   * The weight of a prior that there is no texture, for each pixel of line. With it a few faint
   * lines do not pass for texture.
   */
  private static final double NO_TEXTURE = 0.05;

  /** The further share that is needed, times the side of the smaller cell in pixels. */
  private static final double SHORT = 0.6;

  /** The weight of the prior on the cells' sizes, in that share for each unit of the log odds. */
  private static final double SIZE_WEIGHT = 0.04;

  /** A border with less than this part of the least share is no line, whatever the sizes are. */
  private static final double HOPELESS = 0.5;

  /**
   * The estimate for the lines of some channels. A network's outline may lie a few pixels beside
   * its line.
   */
  public static EdgeEstimate edge(List<Samples> channels, Workers workers) {
    return new EdgeEstimate(lines(channels, workers).scale, 3);
  }

  /** The lines of the clearest mixture of some channels. */
  private static LineScale lines(List<Samples> channels, Workers workers) {
    return LineScale.of(
        PrincipalComponents.of(channels, workers).stream()
            .map(component -> component.bridged)
            .collect(Collectors.toList()),
        workers);
  }

  @Override
  public List<Detection> detect(List<Samples> channels, Settings settings, Workers workers) {
    LineScale lines = lines(channels, workers);
    RidgeMap map = new RidgeMap(lines);
    workers.checkCancelled();
    BasinGraph graph =
        settings.model() == Model.THREE_CORNER ? threeRegions(map) : cells(map, settings);
    Map<Basin, Integer> numbers = new HashMap<>();
    graph.regions().forEach(basin -> numbers.put(basin, numbers.size() + 1));
    if (settings.model() == Model.JUMP) {
      numbers.put(background(graph), 0);
    }
    LabelRuns labels = new LabelRuns(graph.labels(lines.image.box, numbers::get)).components();
    return Collections.singletonList(
        Detection.regions(
            channels.get(0),
            labels,
            new EdgeEstimate(lines.scale, 1),
            settings.model() == Model.JUMP ? Polarity.BOTH : Polarity.AUTO,
            Double.NaN));
  }

  private static BasinGraph cells(RidgeMap map, Settings settings) {
    BasinGraph first = new BasinGraph(map);
    double least = 1 - Math.pow(1 - leastShare(first), settings.coarseness());
    first.mergeBelow(least, LineDetector::evidence);
    CellSizes sizes = new CellSizes(first.regions(), settings.diameter());
    BasinGraph graph = new BasinGraph(map);
    graph.mergeBelow(HOPELESS * least, Ridge::share);
    graph.mergeBelow(
        least,
        ridge ->
            Math.min(ridge.first.area, ridge.second.area) < settings.minSize()
                ? ridge.share() - 1
                : evidence(ridge) + SIZE_WEIGHT * sizes.logOddsApart(ridge.first, ridge.second));
    return graph;
  }

  /** The three largest and clearest regions; fewer if no line parts them. */
  private static BasinGraph threeRegions(RidgeMap map) {
    BasinGraph graph = new BasinGraph(map);
    graph.mergeBelow(HOPELESS * MARGIN, Ridge::share);
    while (graph.regions().size() > 3 && !graph.borders().isEmpty()) {
      graph.merge(
          Collections.min(
              graph.borders(),
              Comparator.comparingDouble(
                  ridge ->
                      ridge.share() * Math.sqrt(Math.min(ridge.first.area, ridge.second.area)))));
    }
    graph.mergeBelow(MARGIN, Ridge::share);
    return graph;
  }

  /**
   * The least share of a border that has to be a line. A watershed runs along the ridges of noise
   * and texture too. Their share is the median of those ridges that fall short of a line.
   */
  private static double leastShare(BasinGraph basins) {
    List<Ridge> ridges =
        basins.borders().stream().filter(ridge -> ridge.share() > 0).collect(Collectors.toList());
    double least = MARGIN;
    for (int round = 0; round < TEXTURE_ROUNDS && !ridges.isEmpty(); round++) {
      double limit = least;
      least =
          MARGIN
              + Quantiles.median(
                  ridges,
                  ridge -> ridge.share() < limit ? ridge.share() : 0,
                  ridge -> ridge.share() < limit ? ridge.sides : NO_TEXTURE * ridge.sides);
    }
    return least;
  }

  /** Noise can close a short loop, so the border of a small cell counts for less. */
  private static double evidence(Ridge ridge) {
    return ridge.share() - SHORT / Math.sqrt(Math.min(ridge.first.area, ridge.second.area));
  }

  /** Objects lie in the region that has most of the frame. */
  private static Basin background(BasinGraph graph) {
    return Collections.max(graph.regions(), Comparator.comparingInt(basin -> basin.frame));
  }
}
