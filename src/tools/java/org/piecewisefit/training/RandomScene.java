package org.piecewisefit.training;

import ij.process.FloatProcessor;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.piecewisefit.settings.Polarity;

/**
 * Draws a random micrograph of objects that are brighter or darker than their background. The
 * layout, the objects' insides, the background and the camera are chosen independently, so that the
 * network cannot rely on any one of them.
 */
final class RandomScene {
  private static final int MAX_SIDE = 384;

  private final SceneRandom random;
  private final RandomLayout layout;
  private final int side;
  private final double radius;

  /** Whether it is a close view of a few objects, of one edge or of nothing. */
  private final boolean isClose;

  /** Each pixel's depth in the dish or well on which the objects lie; null if there is none. */
  private float[] ground;

  private RandomScene(long seed) {
    random = new SceneRandom(seed);
    isClose = random.chance(0.25);
    radius = isClose ? random.logUniform(6, 70) : random.logUniform(2.3, 32);
    double field = isClose ? radius * random.logUniform(2.2, 6) : radius * random.logUniform(9, 32);
    side = (int) Math.min(MAX_SIDE, Math.max(field, isClose ? 28 : 100));
    layout = new RandomLayout(side, random);
  }

  static LabelledImage draw(long seed) {
    return new RandomScene(seed).draw();
  }

  private LabelledImage draw() {
    boolean isEdge = random.chance(isClose ? 0.25 : 0.03);
    arrange(isEdge);
    RandomCamera camera = new RandomCamera(side, radius, random);
    // Neither side of one long edge is an object.
    int[] labels = IntStream.range(0, side * side).map(i -> isEdge ? 0 : layout.label(i)).toArray();
    if (random.chance(0.03)) {
      return LabelledImage.of(camera.classify(layout.depth), labels, Polarity.BRIGHT)
          .inverted(random.chance(0.3));
    }
    RandomFill fill = new RandomFill(layout, radius, camera, random);
    boolean isPlain = random.chance(0.2);
    float[] light = fill.paint(isPlain);
    RandomBackground background = new RandomBackground(light, labels, radius, camera, random);
    boolean isTissue = layout.objects.size() > 6 && random.chance(0.2);
    if (!isPlain) {
      addClutter(background);
    }
    if (random.chance(layout.objects.size() > 1 ? 0.08 : 0.7)) {
      background.addHills();
    }
    if (isTissue) {
      background.addTissue();
    }
    if (ground != null) {
      background.addGround(ground);
    }
    FloatProcessor image = camera.record(light, labels);
    if (layout.objects.size() > 3 && random.chance(0.25)) {
      background.addLettering((float[]) image.getPixels());
    }
    Polarity polarity = fill.hasBothPolarities ? Polarity.AUTO : Polarity.BRIGHT;
    return LabelledImage.of(image, labels, polarity).inverted(random.chance(isTissue ? 0.7 : 0.33));
  }

  private void arrange(boolean isEdge) {
    if (isEdge) {
      layout.edge();
    } else if (!isClose) {
      arrangeMany();
    } else if (!random.chance(0.1)) {
      arrangeFew();
    }
  }

  /** One object, one among small ones, a pair or a few. */
  private void arrangeFew() {
    double kind = random.nextDouble();
    RandomShapes shapes = new RandomShapes(random);
    Supplier<RandomShapes.Figure> figures = () -> shapes.next(0.8 * radius * random.factor(0.1));
    if (kind < 0.25 && shapes.mayTouch()) {
      layout.pairs(figures, random.nextInt(1, 3), overlap(shapes), i -> true);
    } else if (kind > 0.84) {
      // A large ring, at times with another object in its hole.
      layout.centre(
          shapes.hollow(
              0.45 * side * random.nextDouble(0.6, 1), random.nextDouble(0.3, 0.75), 0.05));
      Supplier<RandomShapes.Figure> islands = () -> shapes.next(3 + side * random.nextDouble(0.08));
      layout.scatter(islands, random.nextInt(6), 3, 0, i -> true);
    } else if (kind < 0.72) {
      layout.centre(shapes.next(radius));
      RandomShapes others = random.chance(0.7) ? shapes : new RandomShapes(random);
      double small = Math.max(3, radius * random.logUniform(0.05, 0.4));
      int count = random.chance(0.35) ? random.nextInt(1, 30) : 0;
      layout.scatter(() -> others.next(small), count, 3.5, 0, i -> true);
    } else {
      layout.scatter(figures, random.nextInt(1, 5), 3, 0, i -> true);
    }
  }

  /** No object, or objects that are packed, on a lattice, or at random places. */
  private void arrangeMany() {
    double kind = random.nextDouble();
    if (kind < 0.05) {
      return;
    } else if (kind < 0.12 && radius > 5) {
      layout.pack(radius, random.nextDouble(1, 2 + radius / 5));
    } else if (kind < (radius < 5 ? 0.24 : 0.17) && radius < 12) {
      RandomShapes.Figure figure = new RandomShapes(random).next(radius);
      layout.array(() -> figure, 2 * figure.reach() + 1.5 + radius * random.nextDouble(1.5));
    } else if (kind < 0.4 && side > 14 * radius) {
      ground = groundDepths();
      scatter(i -> ground[i] > 2);
    } else {
      scatter(i -> true);
    }
  }

  private float[] groundDepths() {
    double centre = side * random.nextDouble(0.45, 0.55);
    double reach = side * random.nextDouble(0.3, 0.55);
    double wobble = random.chance(0.5) ? 0 : random.nextDouble(0.15);
    float[] depths = new float[side * side];
    for (int i = 0; i < depths.length; i++) {
      double dx = i % side - centre;
      double dy = Math.floorDiv(i, side) - centre;
      double rim = wobble == 0 ? 1 : 1 + wobble * Math.sin(3 * Math.atan2(dy, dx));
      depths[i] = (float) (reach * rim - RandomShapes.length(dx, dy));
    }
    return depths;
  }

  /** Objects of about one size, or of many; perhaps with a few that are far larger or smaller. */
  private void scatter(IntPredicate allowed) {
    RandomShapes shapes = new RandomShapes(random);
    double spread =
        random.chance(0.2) ? random.nextDouble(0.3, 0.8) : random.nextDouble(0.03, 0.25);
    double density = random.logUniform(0.03, 1.1);
    int count = (int) Math.min(500, Math.ceil(density * side * side / (4 * radius * radius)));
    count = Math.max(count, ground == null ? 1 : 12);
    if (random.chance(0.1) && ground == null) {
      double large = Math.min(0.3 * side, radius * random.logUniform(2, 16));
      layout.scatter(() -> shapes.next(large), random.nextInt(1, 4), 3, 0, allowed);
    }
    Supplier<RandomShapes.Figure> figures =
        () -> shapes.next(Math.max(2, Math.min(side / 4.0, radius * random.factor(spread))));
    if (!shapes.mayTouch() || random.chance(0.3)) {
      layout.scatter(figures, count, random.nextDouble(2, 4), 0, allowed);
    } else if (random.chance(0.25)) {
      layout.pairs(figures, (count + 1) / 2, overlap(shapes), allowed);
    } else {
      layout.scatter(figures, count, -overlap(shapes), random.nextDouble(0.1, 0.95), allowed);
    }
    if (radius > 9 && random.chance(0.22)) {
      double small = Math.max(2.8, radius * random.logUniform(0.13, 0.4));
      Supplier<RandomShapes.Figure> specks =
          () -> RandomShapes.ellipse(small * random.factor(0.12), random.nextDouble(1, 1.35));
      layout.scatter(specks, random.nextInt(2, 4 + count / 2), 3, 0.3, allowed);
    }
  }

  /** How far objects are pressed together, in pixels. */
  private double overlap(RandomShapes shapes) {
    return radius * random.nextDouble(0.02, shapes.kind == RandomShapes.Kind.DISC ? 0.5 : 0.3);
  }

  private void addClutter(RandomBackground background) {
    int objects = layout.objects.size() - 1;
    if (random.chance(0.3)) {
      background.addHaze();
    }
    if (random.chance(0.4)) {
      background.addTexture();
    }
    if (objects > 3 && random.chance(0.1)) {
      background.addCytoplasm();
    }
    if (objects > 5 && random.chance(0.17)) {
      background.addTiles();
    }
    if (objects > 5 && radius > 7 && random.chance(0.3)) {
      background.addDebris(objects);
    }
    if (objects > 3 && random.chance(0.05)) {
      background.addScratches();
    }
  }
}
