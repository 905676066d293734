package org.piecewisefit.internal.fit.section;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.piecewisefit.internal.core.geometry.LabelPair;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.geometry.Point;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.fit.objective.BorderLinearisation;
import org.piecewisefit.internal.fit.objective.ChannelModel;
import org.piecewisefit.internal.fit.objective.ImagedPartition;
import org.piecewisefit.internal.fit.objective.Observation;
import org.piecewisefit.internal.fit.objective.SegmentLinearisation;
import org.piecewisefit.settings.Settings;

/**
 * Gives the borders of a smooth fit the corners that earn their cost. It fits with all proposed
 * corners, drops those that the comparison with the smooth fit rejects, and fits again.
 */
public final class CornerSearch {
  /** The least angle by which a border turns at a corner, in radians. */
  private static final double LEAST_TURN = Math.toRadians(20);

  /**
   * A border that turns by more, in the smooth fit and at the arcs' intersection, has a corner
   * whatever the misfit says. On a rough border, stiff arcs lose more beside a corner than they
   * gain at it.
   */
  private static final double SHARP_TURN = Math.toRadians(90);

  /**
   * That holds on a border of so many chords or more. On a shorter one, such as a rod's, a round
   * tip turns as much.
   */
  private static final double LONG_BORDER = 16;

  /** The cost of a degree of freedom (Akaike's criterion) and of a corner, in chi-square. */
  private static final double PARAMETER_COST = 2;

  private static final double CORNER_COST = 8;

  /**
   * By how much one corner must fit worse to be rejected on its own. Noise alone makes a true
   * corner lose its cost now and then, and an image has many.
   */
  private static final double VETO = 8;

  /**
   * The least mean score of the proposals, in chi-square, where the noise is white. It grows with
   * the square of the texture.
   */
  private static final double LEAST_SCORE = 0.75;

  /** How far from a border its misfit is summed, in edge widths. */
  private static final double REACH = 3;

  private static final int MOST_ATTEMPTS = 3;
  private static final int ROUNDS = 8;

  private final SectionProblem problem;
  private final SectionProblem.Result smooth;
  private final Settings settings;
  private final ImagedPartition regions;
  private final SortedMap<LabelPair, List<Segment>> borders;
  private final Map<LabelPair, BorderFit> smoothFits = new HashMap<>();

  private final double chord;

  /** The proposals that were rejected. */
  private final List<Point> rejected = new ArrayList<>();

  private CornerSearch(SectionProblem problem, SectionProblem.Result smooth, Settings settings) {
    this.problem = problem;
    this.smooth = smooth;
    this.settings = settings;
    regions = ChannelModel.sharpest(smooth.channels);
    borders = regions.borders();
    borders.keySet().retainAll(regions.partition.selectors.keySet());
    borders.keySet().removeIf(problem::isFrozen);
    borders.keySet().forEach(border -> smoothFits.put(border, problem.borderFit(border)));
    chord = REACH * regions.psf.width() + 1;
  }

  /** Continues a problem's last run, whose result is given. */
  public static SectionProblem.Result run(
      SectionProblem problem, SectionProblem.Result smooth, Settings settings) {
    return new CornerSearch(problem, smooth, settings).run();
  }

  private SectionProblem.Result run() {
    SectionProblem.Result result = smooth;
    for (int attempt = 1; ; attempt++) {
      SortedMap<LabelPair, Arcs> proposed = new TreeMap<>();
      borders.forEach(
          (border, segments) -> proposed.put(border, new Arcs(segments, chord, this::isAllowed)));
      proposed.values().removeIf(arcs -> !arcs.hasCorners());
      if (attempt == 1 && (proposed.isEmpty() || !suggestsTips(proposed))) {
        return result;
      }
      Map<LabelPair, CorneredFit> fits = new HashMap<>();
      proposed.forEach(
          (border, arcs) ->
              fits.put(
                  border,
                  new CorneredFit(
                      arcs,
                      regions.partition.selectors.get(border).field,
                      regions.psf.width(),
                      settings)));
      problem.restart(smoothFits);
      problem.restart(fits);
      result = problem.minimise(smooth.channels, ROUNDS);
      int before = rejected.size();
      float[] gains = gains(result.channels);
      proposed.forEach((border, arcs) -> judge(border, arcs, fits.get(border), gains));
      if (rejected.size() == before || attempt == MOST_ATTEMPTS) {
        return result;
      }
    }
  }

  /**
   * Whether the residual of the smooth fit asks for tips at some proposed corners (a score test).
   * It saves a fit with corners wherever they could not earn their cost.
   */
  private boolean suggestsTips(SortedMap<LabelPair, Arcs> proposed) {
    SortedMap<LabelPair, List<SegmentLinearisation>> linearised =
        BorderLinearisation.of(smooth.channels);
    DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
    proposed.forEach(
        (border, arcs) ->
            arcs.joints.stream()
                .filter(Joint::isCorner)
                .forEach(joint -> scores.accept(score(linearised.get(border), joint.point))));
    double texture =
        smooth.channels.stream()
            .mapToDouble(channel -> channel.objective.inflation)
            .min()
            .getAsDouble();
    return scores.getAverage() > LEAST_SCORE * texture * texture;
  }

  /** By how much the misfit would fall if each segment near a point moved freely. */
  private double score(List<SegmentLinearisation> border, Point point) {
    return SegmentLinearisation.sum(
        border,
        s ->
            point.distance(s.segment.x, s.segment.y) < chord && s.hessian > 0
                ? s.descent * s.descent / s.hessian
                : 0);
  }

  /** A corner needs data around it, and must not have been rejected. */
  private boolean isAllowed(Point point) {
    Observation observation = smooth.channels.get(0).model.observation;
    Raster data = new Raster(observation.window, observation.data);
    int reach = (int) Math.ceil(regions.psf.width());
    return rejected.stream().noneMatch(other -> other.distance(point.x, point.y) == 0)
        && Quantiles.count(data.on(pixel(point.x, point.y).grow(reach)).values)
            > 3 * reach * (reach + 1);
  }

  /** For each pixel, by how much its weighted squared residual is less than in the smooth fit. */
  private float[] gains(List<ChannelModel> cornered) {
    float[] gains = new float[cornered.get(0).model.residual.length];
    for (int c = 0; c < cornered.size(); c++) {
      float[] before = smooth.channels.get(c).model.residual;
      float[] after = cornered.get(c).model.residual;
      float[] weights = cornered.get(c).objective.weights;
      // The weights allow for correlation along one axis, and texture is correlated along both.
      float texture = (float) cornered.get(c).objective.inflation;
      for (int i = 0; i < gains.length; i++) {
        gains[i] += weights[i] * (before[i] * before[i] - after[i] * after[i]) / texture;
      }
    }
    return gains;
  }

  /**
   * Rejects each corner that is blunt, or around which the smooth border fits better than its own
   * parameters there explain. The others are judged together, on the rest of the border.
   */
  private void judge(LabelPair border, Arcs arcs, CorneredFit fit, float[] gains) {
    List<Segment> segments = borders.get(border);
    double smoothCost = PARAMETER_COST * smoothFits.get(border).degreesOfFreedom();
    boolean isLong = Segment.length(segments) >= LONG_BORDER * chord;
    List<Point> others = new ArrayList<>();
    List<Segment> rest = new ArrayList<>(segments);
    for (int k = 0; k < arcs.joints.size(); k++) {
      Joint start = arcs.joints.get(k);
      double turn = Math.signum(start.turn) * fit.joints().get(k).turn;
      boolean isSure = isLong && Math.min(Math.abs(start.turn), turn) >= SHARP_TURN;
      if (start.isCorner() && !isSure) {
        List<Segment> near = new ArrayList<>(segments);
        near.removeIf(at -> start.point.distance(at.x, at.y) > chord);
        double allowance = VETO + smoothCost * Segment.length(near) / Segment.length(segments);
        if (turn < LEAST_TURN || sum(gains, near) < -allowance) {
          rejected.add(start.point);
          rest.removeAll(near);
        } else {
          others.add(start.point);
        }
      }
    }
    // What the arcs cost is known only once no corner is left to drop.
    double arcCost =
        rest.size() < segments.size() ? 0 : PARAMETER_COST * fit.degreesOfFreedom() - smoothCost;
    if (sum(gains, rest) < arcCost + CORNER_COST * others.size()) {
      rejected.addAll(others);
    }
  }

  /** The sum of an array on the window, over the pixels near some segments. */
  private double sum(float[] values, List<Segment> near) {
    Box window = regions.partition.labels.box;
    int reach = (int) Math.ceil(REACH * regions.psf.width());
    BitSet pixels = new BitSet();
    for (Segment at : near) {
      pixel(at.x, at.y)
          .grow(reach)
          .intersect(window)
          .forEach((x, y, i) -> pixels.set(window.index(x, y)));
    }
    return pixels.stream().mapToDouble(i -> values[i]).sum();
  }

  private static Box pixel(double x, double y) {
    return new Box((int) Math.floor(x), (int) Math.floor(y), 1, 1);
  }
}
