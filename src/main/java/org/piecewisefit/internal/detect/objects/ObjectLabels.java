package org.piecewisefit.internal.detect.objects;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.LabelRuns;
import org.piecewisefit.internal.core.image.Labels;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.image.Samples;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * Draws the chosen candidates as one label image at full resolution.
 *
 * <p>It goes from the coarsest level to the finest. At each level the labels are enlarged, and
 * their outlines move to where the finer image crosses the mean of the two sides (a local Chan-Vese
 * step). Where the sides do not differ, as between objects that touch, outlines are only smoothed.
 */
final class ObjectLabels {
  /** Half the side of the window in which the two sides are compared, in pixels of a level. */
  private static final int WINDOW = 3;

  /** How many pixels an outline may move at each level. */
  private static final int MOVES = 2;

  /** The weight of a clear image against that of the majority of the window. */
  private static final double DATA_WEIGHT = 4;

  /** The image counts half where the squared jump is this many variances of the pixels. */
  private static final double NOISE_WEIGHT = 25;

  private ObjectLabels() {}

  /**
   * Gives the objects the labels 1, 2 and so on. With split, the borders between them are placed
   * too.
   */
  static LabelRuns of(
      List<Candidate> objects, Pyramid pyramid, Samples samples, boolean split, Workers workers) {
    Labels drawn = draw(objects, pyramid, workers);
    Cracks.close(objects, drawn, pyramid.levels.get(0));
    DimSides.add(objects, drawn, pyramid, workers);
    if (split) {
      Cuts.move(objects, drawn, pyramid.levels.get(0));
    }
    return runs(drawn, samples, workers);
  }

  /**
   * Gives the objects those labels, with each binned pixel drawn as a square. It is quicker, and
   * coarse.
   */
  static LabelRuns blocks(List<Candidate> objects, Samples samples, Workers workers) {
    Box box = samples.bridged.box;
    Labels drawn = new Labels(new Box(0, 0, box.width, box.height));
    for (int k = objects.size() - 1; k >= 0; k--) {
      int label = k + 1;
      int side = 1 << objects.get(k).level;
      objects
          .get(k)
          .forEachPixel(
              (x, y, unused) -> {
                Box block = new Box(x, y, 1, 1).enlarge(side).intersect(drawn.box);
                for (int row = block.y0; row < block.y1(); row++) {
                  int first = drawn.box.index(block.x0, row);
                  Arrays.fill(drawn.values, first, first + block.width, label);
                }
              });
    }
    return runs(drawn, samples, workers);
  }

  /** Labels that begin at the origin, moved to the box of some samples. */
  private static LabelRuns runs(Labels drawn, Samples samples, Workers workers) {
    Box box = samples.bridged.box;
    return LabelRuns.of(
        box,
        strip -> {
          Labels rows = new Labels(strip);
          int first = box.index(strip.x0, strip.y0);
          System.arraycopy(drawn.values, first, rows.values, 0, rows.values.length);
          return rows.within(samples.bridged);
        },
        workers);
  }

  /** One object with the label 1, on the box of the samples. */
  static Labels of(Candidate object, Pyramid pyramid, Box box, Workers workers) {
    Labels labels = new Labels(box);
    int[] drawn = draw(Collections.singletonList(object), pyramid, workers).values;
    System.arraycopy(drawn, 0, labels.values, 0, drawn.length);
    return labels;
  }

  private static Labels draw(List<Candidate> objects, Pyramid pyramid, Workers workers) {
    int coarsest = objects.stream().mapToInt(object -> object.level).max().orElse(0);
    Labels labels = new Labels(pyramid.levels.get(coarsest).box);
    for (int level = coarsest; level >= 0; level--) {
      Raster image = pyramid.levels.get(level);
      if (level < coarsest) {
        labels = enlarge(labels, image.box);
        for (int move = 0; move < MOVES; move++) {
          moveOutlines(labels, image, workers);
        }
      }
      // The best is drawn last, over any that it overlaps.
      for (int k = objects.size() - 1; k >= 0; k--) {
        if (objects.get(k).level == level) {
          paint(objects.get(k), k + 1, labels);
        }
      }
    }
    return labels;
  }

  private static void paint(Candidate object, int label, Labels labels) {
    object.forEachPixel((x, y, i) -> labels.values[labels.box.index(x, y)] = label);
  }

  private static Labels enlarge(Labels coarse, Box box) {
    Labels fine = new Labels(box);
    for (int y = 0, i = 0; y < box.height; y++) {
      for (int x = 0, row = y / 2 * coarse.box.width; x < box.width; x++) {
        fine.values[i++] = coarse.values[row + (x >> 1)];
      }
    }
    return fine;
  }

  private static void moveOutlines(Labels labels, Raster image, Workers workers) {
    for (int[] changes : workers.map(labels.box.blocks(), block -> changes(labels, image, block))) {
      for (int k = 0; k < changes.length; k += 2) {
        labels.values[changes[k]] = changes[k + 1];
      }
    }
  }

  /** The pixels of a block that change, each as its index followed by its new label. */
  private static int[] changes(Labels labels, Raster image, Box block) {
    IntStream.Builder changes = IntStream.builder();
    int[] values = labels.values;
    int width = labels.box.width;
    for (int y = block.y0; y < block.y1(); y++) {
      int up = y > 0 ? width : 0;
      int down = y + 1 < labels.box.height ? width : 0;
      for (int x = block.x0, i = y * width + x; x < block.x1(); x++, i++) {
        int own = values[i];
        int other = values[i - up] != own ? values[i - up] : values[i + down];
        other = other != own || x == 0 ? other : values[i - 1];
        other = other != own || x + 1 == width ? other : values[i + 1];
        if (other != own && prefers(labels, image, x, y, other)) {
          changes.add(i).add(other);
        }
      }
    }
    return changes.build().toArray();
  }

  /** Whether a pixel belongs with a neighbouring label more than with its own. */
  private static boolean prefers(Labels labels, Raster image, int x, int y, int other) {
    int own = labels.at(x, y);
    int[] all = labels.values;
    float[] values = image.values;
    int owns = 0;
    int others = 0;
    double ownSum = 0;
    double otherSum = 0;
    double squares = 0;
    Box window = new Box(x, y, 1, 1).grow(WINDOW).intersect(labels.box);
    for (int v = window.y0; v < window.y1(); v++) {
      for (int i = labels.box.index(window.x0, v), end = i + window.width; i < end; i++) {
        double value = values[i];
        if (all[i] == own && !Double.isNaN(value)) {
          owns++;
          ownSum += value;
          squares += value * value;
        } else if (all[i] == other && !Double.isNaN(value)) {
          others++;
          otherSum += value;
          squares += value * value;
        }
      }
    }
    double count = owns + others;
    double ofOwn = ownSum / owns;
    double ofOther = otherSum / others;
    double jump = ofOwn - ofOther;
    double variance = Math.max(0, squares - ownSum * ofOwn - otherSum * ofOther) / count;
    double lead = (image.at(x, y) - (ofOwn + ofOther) / 2) * jump;
    double data = lead / (jump * jump + NOISE_WEIGHT * variance + Double.MIN_NORMAL);
    return DATA_WEIGHT * data + (owns - others) / count < 0;
  }
}
