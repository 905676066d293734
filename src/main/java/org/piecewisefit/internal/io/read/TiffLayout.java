package org.piecewisefit.internal.io.read;

import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.piecewisefit.internal.workflow.input.Position;

/** Where the planes of one image of a TIFF are, and what they mean. Its reader fills it in. */
final class TiffLayout {
  /** A page of the image, which stands for all in size and kind. */
  final TiffTags sample;

  /** The last channel, slice and frame that is a page of its own. */
  final Position last;

  final PageFinder pages;
  final Calibration calibration = new Calibration();

  /** By frame from 0, its time since the first; empty unless each has a time stamp. */
  double[] times = {};

  final List<String> warnings = new ArrayList<>();
  final List<String> losses = new ArrayList<>();

  /** Files other than the opened one that hold planes or the description. */
  final Set<Path> otherFiles = new HashSet<>();

  /** The image's place among all that its files describe. */
  int index;

  /** Whether samples that are tagged as red, green and blue are channels, and not one colour. */
  boolean samplesAreChannels;

  /**
   * Whether even an irregular palette is usually a lookup table, as it is for scientific programs.
   */
  boolean hasLookupTable;

  TiffLayout(TiffTags sample, Position last, PageFinder pages) {
    this.sample = sample;
    this.last = last;
    this.pages = pages;
    samplesAreChannels = sample.isPlanar() || sample.samples() > 4;
  }

  /**
   * The number of a plane, from 0.
   *
   * @param order the letters C, Z and T, from the axis that changes fastest
   */
  static int number(Position at, Position last, String order) {
    int[] index = {at.channel - 1, at.slice - 1, at.frame - 1};
    int[] sizes = {last.channel, last.slice, last.frame};
    int number = 0;
    for (int k = 2; k >= 0; k--) {
      int axis = "CZT".indexOf(order.charAt(k));
      number = number * sizes[axis] + index[axis];
    }
    return number;
  }

  /** Finds the page at a position. */
  interface PageFinder {
    TiffPage at(Position position) throws IOException;
  }
}
