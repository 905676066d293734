package org.piecewisefit.internal.measure.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.UnionFind;
import org.piecewisefit.internal.core.threads.Workers;
import org.piecewisefit.internal.measure.plane.PlaneArea;
import org.piecewisefit.result.Flag;
import org.piecewisefit.result.Region;

/**
 * Finds the objects of a frame that the detector has missed, cut or merged. The outline of each
 * object in the frame before, moved towards its place in one of the next frames, is compared with
 * what was found there.
 */
public final class Repairs {
  /** The number of later frames that are looked at. */
  public static final int LOOKAHEAD = 2;

  /** Two objects have about one size within this factor. */
  private static final double ALIKE = 1.33;

  /** An expected object and a found one belong together if they share this much of the smaller. */
  private static final double SHARED = 0.5;

  /** The least share of its convex hull that an object without a neck fills. */
  private static final double CONVEX = 0.95;

  /** The margin of a window round its objects, in pixels and as a share of their size. */
  private static final int MARGIN = 12;

  private static final double RELATIVE_MARGIN = 0.3;

  private final FrameObjects before;
  private final FrameObjects now;
  private final Box box;
  private final List<TrackEnd> ends;

  /** By the index of each earlier object that is expected, its outline here. */
  private final Map<Integer, PlaneArea> expected = new TreeMap<>();

  /** Those of them that a later frame has too. */
  private final Set<Integer> confirmed = new HashSet<>();

  private final List<FrameObjects> later;

  private Repairs(FrameObjects before, FrameObjects now, List<FrameObjects> later, Box box) {
    this.later = later;
    this.before = before;
    this.now = now;
    this.box = box;
    ends = before.sightings.stream().map(TrackEnd::new).collect(Collectors.toList());
  }

  /** The repairs of a frame that covers a box. They change different objects. */
  public static List<Repair> of(
      FrameObjects before, FrameObjects now, List<FrameObjects> later, Box box) {
    // Where all of several objects are gone, the frame is dark.
    if (before.regions.isEmpty() || (now.regions.isEmpty() && before.regions.size() > 2)) {
      return Collections.emptyList();
    }
    return new Repairs(before, now, later, box).find();
  }

  private List<Repair> find() {
    Optional<FrameLinks> direct = link(now);
    Set<Integer> doubted =
        IntStream.range(0, ends.size())
            .filter(k -> !alike(k, now, direct).isPresent())
            .boxed()
            .collect(Collectors.toSet());
    // Where the spline fit spoils a network's outlines, it could not confirm one.
    if (doubted.isEmpty()
        || before.regions.stream().filter(region -> region.flag() == Flag.UNREFINED).count()
            > before.regions.size() / 2) {
      return Collections.emptyList();
    }
    double[] shift = direct.map(links -> links.shift).orElse(new double[2]);
    for (FrameObjects next : later) {
      Optional<FrameLinks> across = link(next);
      double share = (double) (now.frame - before.frame) / (next.frame - before.frame);
      for (int k = 0; k < ends.size(); k++) {
        Optional<Sighting> again =
            expected.containsKey(k) ? Optional.empty() : alike(k, next, across);
        if (again.isPresent()) {
          double[] own =
              MathArrays.ebeSubtract(
                  MathArrays.ebeSubtract(again.get().centre, ends.get(k).carried),
                  across.get().shift);
          expected.put(
              k,
              PlaneArea.of(before.regions.get(k).rings())
                  .moved(shift[0] + share * own[0], shift[1] + share * own[1]));
        }
      }
    }
    confirmed.addAll(expected.keySet());
    doubted.forEach(
        k ->
            expected.putIfAbsent(
                k, PlaneArea.of(before.regions.get(k).rings()).moved(shift[0], shift[1])));
    return repairs(doubted);
  }

  private Optional<FrameLinks> link(FrameObjects next) {
    return next.regions.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new FrameLinks(
                ends,
                next.sightings,
                new double[] {box.x1(), box.y1()},
                Changes.UNKNOWN,
                new double[2],
                Double.POSITIVE_INFINITY));
  }

  /** The object that an earlier one is linked to, if that has about its size. */
  private Optional<Sighting> alike(int earlier, FrameObjects next, Optional<FrameLinks> links) {
    return links
        .map(own -> own.matching.successors[earlier])
        .filter(k -> k >= 0)
        .map(next.sightings::get)
        .filter(
            object ->
                Math.abs(Math.log(object.size / ends.get(earlier).last.size)) < Math.log(ALIKE));
  }

  /**
   * Groups the expected and the found objects that overlap, and repairs each group that has a
   * doubted one.
   */
  private List<Repair> repairs(Set<Integer> doubted) {
    Labels found = new Labels(box);
    IntStream.range(0, now.regions.size())
        .forEach(k -> PlaneArea.of(now.regions.get(k).rings()).paint(found, k + 1));
    int count = now.regions.size() + 1;
    UnionFind groups = new UnionFind(count + ends.size());
    expected.forEach(
        (k, area) -> {
          Map<Integer, Integer> shared = new HashMap<>();
          area.forEachCentre(box, (x, y, i) -> shared.merge(found.values[i], 1, Integer::sum));
          shared.forEach(
              (number, pixels) -> {
                if (number > 0
                    && pixels
                        > SHARED * Math.min(area.size(), now.sightings.get(number - 1).size)) {
                  groups.union(number, count + k);
                }
              });
        });
    Map<Integer, List<Integer>> members =
        IntStream.range(1, groups.size()).boxed().collect(Collectors.groupingBy(groups::find));
    List<Repair> repairs = new ArrayList<>();
    doubted.stream()
        .map(k -> groups.find(count + k))
        .distinct()
        .sorted()
        .map(members::get)
        .forEachOrdered(
            group ->
                repair(
                        group.stream().filter(item -> item < count).collect(Collectors.toSet()),
                        group.stream()
                            .filter(item -> item >= count)
                            .map(item -> item - count)
                            .collect(Collectors.toList()),
                        found)
                    .ifPresent(repairs::add));
    return repairs;
  }

  /**
   * Whether some objects are two that touch, and are apart in one of the next frames. They are then
   * still their mother, as the two sets of chromosomes in anaphase are.
   */
  private boolean areParting(Set<Integer> numbers) {
    return numbers.size() == 2
        && numbers.stream().allMatch(number -> now.regions.get(number - 1).neighbours() > 0)
        && later.stream().anyMatch(next -> !next.regions.isEmpty() && areApart(numbers, next));
  }

  /**
   * Whether some objects together are nearly convex. They are then the parts of one, such as its
   * bright and its dim side.
   */
  private boolean hasNoNeck(Set<Integer> numbers) {
    return numbers.stream()
        .map(number -> PlaneArea.of(now.regions.get(number - 1).rings()))
        .reduce(PlaneArea::union)
        .filter(whole -> whole.solidity() > CONVEX)
        .isPresent();
  }

  private boolean areApart(Set<Integer> numbers, FrameObjects next) {
    return numbers.stream()
            .map(number -> now.sightings.get(number - 1).centre)
            .map(
                centre ->
                    Collections.min(
                        Workers.indices(next.regions.size()),
                        Comparator.comparingDouble(
                            k -> MathArrays.distance(centre, next.sightings.get(k).centre))))
            .distinct()
            .filter(k -> next.regions.get(k).neighbours() == 0)
            .count()
        == 2;
  }

  /**
   * Gives each pixel of some found objects to the nearest expected one. If they are too small, the
   * expected outlines add theirs.
   */
  private Optional<Repair> repair(Set<Integer> replaced, List<Integer> wanted, Labels found) {
    double size = wanted.stream().mapToDouble(k -> expected.get(k).size()).sum();
    double present =
        replaced.stream().mapToDouble(number -> now.sightings.get(number - 1).size).sum();
    boolean lacks = present < size / ALIKE;
    Box bounds =
        Stream.concat(
                wanted.stream().map(expected::get),
                replaced.stream().map(number -> PlaneArea.of(now.regions.get(number - 1).rings())))
            .map(PlaneArea::bounds)
            .reduce(Box::union)
            .get();
    // With no later sighting, the image alone decides. It can show that something is lacking, but
    // not whether an object has divided.
    boolean isRegrouped =
        replaced.size() != wanted.size()
            && (confirmed.containsAll(wanted) || (wanted.size() == 1 && areStillOne(replaced)));
    if (!isRegrouped
        && !(lacks && replaced.size() <= 1 && wanted.size() == 1 && box.contains(bounds.grow(1)))) {
      return Optional.empty();
    }
    Box window =
        bounds
            .grow(MARGIN + (int) (RELATIVE_MARGIN * Math.min(bounds.width, bounds.height)))
            .intersect(box);
    Labels outlines = new Labels(window);
    Map<Integer, Region> earlier = new HashMap<>();
    for (int k : wanted) {
      earlier.put(now.regions.size() + 1 + k, before.regions.get(k));
      expected.get(k).paint(outlines, now.regions.size() + 1 + k);
    }
    int[] nearest = outlines.spread(0, window.width + window.height).values;
    Labels start = found.on(window);
    Arrays.setAll(
        start.values,
        i ->
            replaced.contains(start.values[i])
                ? nearest[i]
                : start.values[i] == 0 && lacks ? outlines.values[i] : start.values[i]);
    return Arrays.stream(start.values).anyMatch(earlier::containsKey)
        ? Optional.of(new Repair(replaced, start, earlier, isRegrouped ? 0 : present, lacks))
        : Optional.empty();
  }

  private boolean areStillOne(Set<Integer> numbers) {
    return areParting(numbers) || hasNoNeck(numbers);
  }
}
