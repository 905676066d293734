package org.piecewisefit.internal.measure.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Links the ends of tracks to the objects of the next frame, at given costs. It solves the
 * assignment, and then makes each division that lowers the total cost once the links round it have
 * been solved again.
 */
final class Matching {
  /** The most objects that an end is tried with. */
  private static final int CANDIDATES = 8;

  /**
   * The largest daughter, by her mother's size. A cell rounds up before it divides, and its
   * daughters spread.
   */
  private static final double MAX_DAUGHTER = 2;

  /** The smallest. Anything less is a speck. */
  private static final double MIN_DAUGHTER = 0.15;

  /**
   * For each object, the index of the end that it follows; or -1. Two daughters have the same one.
   */
  final int[] predecessors;

  /** For each end that has not divided, the index of its object; or -1. */
  final int[] successors;

  /** For each end, the costs below zero by object; and for each object, the ends that have one. */
  private final List<Map<Integer, Double>> costs = new ArrayList<>();

  private final Map<Integer, List<Integer>> rivals = new HashMap<>();

  /** The ends that have divided, and their daughters. */
  private final BitSet mothers = new BitSet();

  private final BitSet daughters = new BitSet();

  Matching(List<TrackEnd> ends, Neighbours next, LinkCosts model, double maxStep) {
    List<Division> divisions = new ArrayList<>();
    List<List<Integer>> candidates = new ArrayList<>();
    List<TrackEnd> missed =
        ends.stream().filter(end -> end.missed > 0).collect(Collectors.toList());
    for (TrackEnd end : ends) {
      List<Integer> near =
          new ArrayList<>(next.near(model.expected(end), model.reach(end), CANDIDATES));
      near.removeIf(
          k ->
              MathArrays.distance(next.all.get(k).centre, end.last.centre)
                  > maxStep * (next.all.get(k).frame - end.last.frame));
      Map<Integer, Double> own = new TreeMap<>();
      near.forEach(k -> own.put(k, model.link(end, next.all.get(k))));
      own.values().removeIf(cost -> !(cost < 0));
      own.keySet()
          .forEach(k -> rivals.computeIfAbsent(k, unused -> new ArrayList<>()).add(costs.size()));
      costs.add(own);
      near.removeIf(
          k ->
              next.all.get(k).size > MAX_DAUGHTER * end.last.size
                  || next.all.get(k).size < MIN_DAUGHTER * end.last.size);
      if (missed.stream().anyMatch(other -> other != end && hides(end, other))) {
        near.clear();
      }
      candidates.add(near);
    }
    successors = Assignment.solve(costs);
    predecessors = new int[next.all.size()];
    Arrays.fill(predecessors, -1);
    for (int end = 0; end < ends.size(); end++) {
      link(end, successors[end]);
      List<Integer> near = candidates.get(end);
      for (int a = 0; a < near.size(); a++) {
        for (int b = 0; b < a; b++) {
          double cost =
              model.division(ends.get(end), next.all.get(near.get(a)), next.all.get(near.get(b)));
          if (cost < cost(end)) {
            divisions.add(new Division(end, near.get(a), near.get(b), cost));
          }
        }
      }
    }
    divisions.sort(Comparator.comparingDouble(division -> division.cost));
    divisions.forEach(this::tryDivision);
  }

  /**
   * Whether an object has grown over one that has been missed since. When they part, that is no
   * division.
   */
  private static boolean hides(TrackEnd end, TrackEnd missed) {
    return end.missed == 0
        && missed.last.size > 2 * MIN_DAUGHTER * end.last.size
        && MathArrays.distance(end.last.centre, missed.carried) < end.last.diameter();
  }

  private double cost(int end) {
    return successors[end] < 0 ? 0 : costs.get(end).get(successors[end]);
  }

  private void link(int end, int object) {
    successors[end] = object;
    if (object >= 0) {
      predecessors[object] = end;
    }
  }

  private void tryDivision(Division division) {
    if (mothers.get(division.mother)
        || daughters.get(division.one)
        || daughters.get(division.other)) {
      return;
    }
    // The ends that lose an object to the division, or could take the one that it frees.
    SortedSet<Integer> affected =
        new TreeSet<>(rivals.getOrDefault(successors[division.mother], Collections.emptyList()));
    Collections.addAll(affected, predecessors[division.one], predecessors[division.other]);
    affected.removeIf(end -> end < 0 || end == division.mother || mothers.get(end));
    List<Integer> rows = new ArrayList<>(affected);
    affected.add(division.mother);
    List<Map<Integer, Double>> local = new ArrayList<>();
    for (int end : rows) {
      Map<Integer, Double> own = new TreeMap<>(costs.get(end));
      own.keySet()
          .removeIf(
              k ->
                  k == division.one
                      || k == division.other
                      || (predecessors[k] >= 0 && !affected.contains(predecessors[k])));
      local.add(own);
    }
    int[] solved = Assignment.solve(local);
    double after =
        division.cost
            + IntStream.range(0, solved.length)
                .mapToDouble(k -> local.get(k).getOrDefault(solved[k], 0.0))
                .sum();
    if (after < affected.stream().mapToDouble(this::cost).sum()) {
      affected.stream()
          .filter(end -> successors[end] >= 0)
          .forEach(end -> predecessors[successors[end]] = -1);
      IntStream.range(0, solved.length).forEach(k -> link(rows.get(k), solved[k]));
      successors[division.mother] = -1;
      mothers.set(division.mother);
      for (int daughter : new int[] {division.one, division.other}) {
        predecessors[daughter] = division.mother;
        daughters.set(daughter);
      }
    }
  }

  /** An end, two objects, and the cost of their being mother and daughters. */
  private static final class Division {
    final int mother;
    final int one;
    final int other;
    final double cost;

    Division(int mother, int one, int other, double cost) {
      this.mother = mother;
      this.one = one;
      this.other = other;
      this.cost = cost;
    }
  }
}
