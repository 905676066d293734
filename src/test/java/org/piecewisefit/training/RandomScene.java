package org.piecewisefit.training;

import ij.process.FloatProcessor;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.settings.Polarity;

/**
 * Draws a random micrograph with known objects. The layout, the objects' insides, the background
 * and the camera are chosen independently, so that the scores cannot rely on any one of them. A
 * typical object has a jump of one.
 */
final class RandomScene {
  static final String SET = "drawn";

  private final Random random;
  private final RandomLayout layout;
  private final int side;
  private final double radius;

  /** Between 0 and 1: where there is a ground, such as a dish or a piece of tissue. */
  private final float[] ground;

  private final boolean isSimple;

  /**
   * Whether it has many large objects, as at a high magnification, where debris is resolved too.
   */
  private final boolean isWide;

  /** Whether the objects are flat, on a background with nothing but shading. */
  private final boolean isPlain;

  private boolean hasGround;
  private boolean isEdge;
  private boolean hasBothPolarities;

  private RandomScene(long seed) {
    random = random(seed);
    // Small, plain scenes give few candidates and take little time, so they are drawn most often.
    isSimple = chance(0.55);
    isWide = !isSimple && chance(0.12);
    radius = isSimple ? logUniform(6, 55) : isWide ? logUniform(14, 40) : logUniform(2.6, 64);
    double field =
        isWide ? Math.min(480, 16 * radius) : Math.min(300, radius * logUniform(3, 40) + 24);
    side = (int) Math.max(radius * random.nextDouble(2.7, 6), isSimple ? 40 : field);
    isPlain = isSimple && chance(0.5);
    layout = new RandomLayout(side, random);
    ground = new float[side * side];
  }

  static LabelledImage draw(long seed) {
    RandomScene scene = new RandomScene(seed);
    scene.arrange();
    RandomCamera camera = new RandomCamera(scene.side, scene.radius, scene.random);
    int[] labels = IntStream.range(0, scene.ground.length).map(scene::label).toArray();
    if (scene.chance(0.05)) {
      float[] mask = new float[labels.length];
      IntStream.range(0, mask.length)
          .forEach(i -> mask[i] = (float) coverage(scene.layout.depth[i]));
      return new LabelledImage(SET, "mask " + seed, camera.classify(mask), labels, Polarity.AUTO);
    }
    float[] light = scene.paint(camera);
    if (!scene.isPlain) {
      scene.addBackground(light, camera);
    }
    boolean told = !scene.hasBothPolarities && scene.chance(0.2);
    return new LabelledImage(
        SET, "scene " + seed, camera.record(light), labels, told ? Polarity.BRIGHT : Polarity.AUTO);
  }

  /** A generator whose first numbers differ well between consecutive seeds. */
  static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  /** Either side of an edge may be taken as the object. */
  private int label(int pixel) {
    return layout.label(pixel) + (isEdge ? 1 : 0);
  }

  private void arrange() {
    if (isSimple) {
      arrangeFew();
      return;
    }
    double kind = isWide ? 1 : random.nextDouble();
    if (kind < 0.07) {
      return;
    } else if (kind < 0.15) {
      layout.edge();
      isEdge = true;
      return;
    } else if (kind < 0.21 && side > 6 * radius && radius > 5) {
      layout.pack(radius, random.nextDouble(1, 2 + radius / 5));
      return;
    } else if (kind < 0.26 && side > 10 * radius && radius < 12) {
      RandomShapes.Figure figure = new RandomShapes(random).next(radius);
      layout.array(() -> figure, 2 * figure.reach() + 2 + radius * random.nextDouble(1.5));
      return;
    }
    arrangeMany();
  }

  /** Objects at random places, perhaps on a ground. */
  private void arrangeMany() {
    hasGround = chance(0.33) && side > 10 * radius;
    double centre = side * random.nextDouble(0.45, 0.55);
    double reach = side * random.nextDouble(0.3, 0.55);
    double wobble = chance(0.5) ? 0 : random.nextDouble(0.15);
    IntToDoubleFunction depth =
        i -> {
          double dx = i % side - centre;
          double dy = Math.floorDiv(i, side) - centre;
          return reach * (1 + wobble * Math.sin(3 * Math.atan2(dy, dx))) - Math.hypot(dx, dy);
        };
    for (int i = 0; i < ground.length && hasGround; i++) {
      ground[i] = (float) coverage(depth.applyAsDouble(i));
    }
    scatter(i -> !hasGround || ground[i] == 1);
  }

  /** An edge, one object, one among small ones, a pair or a few. */
  private void arrangeFew() {
    double kind = random.nextDouble();
    RandomShapes shapes = new RandomShapes(random);
    Supplier<RandomShapes.Figure> figures =
        () -> shapes.next(0.8 * radius * random.nextDouble(0.85, 1.15));
    if (kind < 0.22) {
      layout.edge();
      isEdge = true;
    } else if (kind < 0.66 && shapes.mayTouch()) {
      double overlap =
          radius * random.nextDouble(0.02, shapes.kind == RandomShapes.Kind.DISC ? 0.45 : 0.25);
      layout.pairs(figures, random.nextInt(1, 3), overlap, i -> true);
    } else if (kind < 0.87) {
      layout.centre(shapes.next(radius));
      RandomShapes others = chance(0.7) ? shapes : new RandomShapes(random);
      double small = Math.max(3, radius * logUniform(0.06, 0.5));
      layout.scatter(
          () -> others.next(small), chance(0.45) ? random.nextInt(1, 25) : 0, 3.5, 0, i -> true);
    } else {
      layout.scatter(figures, random.nextInt(1, 5), 3, 0, i -> true);
    }
  }

  private void scatter(IntPredicate allowed) {
    RandomShapes shapes = new RandomShapes(random);
    double spread = chance(0.15) ? random.nextDouble(0.3, 0.6) : random.nextDouble(0.03, 0.25);
    int count =
        (int) Math.min(500, Math.ceil(logUniform(0.03, 0.9) * side * side / (4 * radius * radius)));
    count = Math.max(count, hasGround || isWide ? 10 : 1);
    if (chance(0.12) && !hasGround) {
      RandomShapes others = chance(0.5) ? shapes : new RandomShapes(random);
      double large = Math.min(0.3 * side, radius * logUniform(2, 16));
      layout.scatter(() -> others.next(large), random.nextInt(1, 4), 3, 0, allowed);
    }
    Supplier<RandomShapes.Figure> figures =
        () -> shapes.next(Math.max(2.2, radius * Math.exp(spread * random.nextGaussian())));
    double overlap =
        radius * random.nextDouble(0.02, shapes.kind == RandomShapes.Kind.DISC ? 0.5 : 0.3);
    if (!shapes.mayTouch() || chance(0.35)) {
      layout.scatter(figures, count, random.nextDouble(2.5, 4), 0, allowed);
    } else if (chance(0.35)) {
      layout.pairs(figures, (count + 1) / 2, overlap, allowed);
    } else {
      layout.scatter(figures, count, -overlap, random.nextDouble(0.1, 0.9), allowed);
    }
  }

  /** The objects through the camera's blur. */
  private float[] paint(RandomCamera camera) {
    double spread = chance(0.2) ? random.nextDouble(1.2, 3.3) : random.nextDouble(1.2);
    boolean twoLevels = chance(0.4);
    hasBothPolarities = chance(0.06);
    double[] levels = new double[layout.objects.size()];
    for (int k = 1; k < levels.length; k++) {
      double place =
          twoLevels ? random.nextInt(2) + 0.1 * random.nextGaussian() : random.nextDouble();
      levels[k] = Math.exp(spread * place) * (hasBothPolarities && chance(0.5) ? -1 : 1);
    }
    float[] inside = inside(camera, levels.length);
    double contact = chance(0.55) ? 0 : random.nextDouble(0.7);
    double defocus = chance(0.12) ? Math.min(5, radius * random.nextDouble(0.1, 0.33)) : 0;
    float[] sharp = new float[inside.length];
    float[] soft = new float[inside.length];
    for (int i = 0; i < inside.length; i++) {
      int k = layout.nearest[i];
      double line = 1 - contact * Math.exp(-layout.distanceFromContact(i) / (0.7 + radius / 20));
      (defocus > 0 && k % 3 == 0 ? soft : sharp)[i] =
          (float) (coverage(layout.depth[i]) * levels[k] * (isPlain ? 1 : inside[i] * line));
    }
    if (defocus > 0) {
      camera.blur(soft, defocus);
      IntStream.range(0, soft.length).forEach(i -> sharp[i] += soft[i]);
    }
    return sharp;
  }

  /** The brightness within objects, about one: texture, a dome or a rim, relief, and spots. */
  private float[] inside(RandomCamera camera, int objects) {
    float[] inside = camera.texture(Math.max(0.7, radius * logUniform(0.04, 0.5)));
    double texture = chance(0.35) ? 0 : random.nextDouble(0.28);
    double dome = chance(0.55) ? 0 : random.nextDouble(-0.9, 0.6);
    double falloff = radius * random.nextDouble(0.1, 0.5);
    double relief = chance(0.2) ? random.nextDouble(0.6) : 0;
    for (int i = 0; i < inside.length; i++) {
      double[] object = layout.objects.get(layout.nearest[i]);
      double rim = Math.exp(-Math.max(0, layout.depth[i]) / falloff);
      double slope = relief * (i % side - object[0]) / Math.max(1, object[2]);
      inside[i] = (float) (Math.exp(texture * inside[i] + Math.min(1, slope)) * (1 - dome * rim));
    }
    if (radius > 8 && chance(isWide ? 0.6 : 0.3)) {
      boolean dark = chance(0.45);
      double level = dark ? random.nextDouble(0.3, 0.75) : logUniform(1.3, 6);
      double size =
          Math.max(
              1.3, radius * (dark ? random.nextDouble(0.1, 0.25) : random.nextDouble(0.06, 0.16)));
      int count = random.nextInt(1, dark ? 5 : 12);
      for (int k = 1; k < objects; k++) {
        addSpots(inside, k, random.nextInt(count / 2, count + 1), size, level);
      }
    }
    return inside;
  }

  private void addSpots(float[] inside, int label, int count, double size, double level) {
    double[] object = layout.objects.get(label);
    Box image = new Box(0, 0, side, side);
    for (int attempt = 0, made = 0; attempt < 8 * count && made < count; attempt++) {
      int cx = (int) (object[0] + object[2] * random.nextDouble(-1, 1));
      int cy = (int) (object[1] + object[2] * random.nextDouble(-1, 1));
      double own = size * random.nextDouble(0.75, 1.25);
      if (image.contains(cx, cy)
          && layout.label(image.index(cx, cy)) == label
          && layout.depth[image.index(cx, cy)] > own + 1) {
        made++;
        new Box(cx, cy, 1, 1)
            .grow((int) own + 1)
            .intersect(image)
            .forEach(
                (x, y, unused) -> {
                  int i = image.index(x, y);
                  inside[i] +=
                      (float) (coverage(own - Math.hypot(x - cx, y - cy)) * (level - inside[i]));
                });
      }
    }
  }

  private void addBackground(float[] light, RandomCamera camera) {
    double groundLevel = logUniform(0.15, 4) * (chance(0.75) ? 1 : -1);
    float[] texture = camera.texture(logUniform(1, Math.max(3, radius)));
    double roughness = chance(0.55) ? 0 : logUniform(0.02, 0.2);
    // Cytoplasm and haze are a faint, wider copy of the objects.
    float[] glow = light.clone();
    double haze = chance(0.7) ? 0 : random.nextDouble(-0.4, 0.7);
    camera.blur(glow, radius * random.nextDouble(0.2, 1.2));
    double[] tiles =
        random.doubles(4, 0, chance(0.24) ? random.nextDouble(0.3, 3.5) : 1e-9).toArray();
    int seamX = random.nextInt(side / 4, 3 * side / 4);
    int seamY = random.nextInt(side / 4, 3 * side / 4);
    boolean tiled = layout.objects.size() > 6 && side > 8 * radius;
    for (int i = 0; i < light.length; i++) {
      double tile = tiled ? tiles[(i % side < seamX ? 0 : 1) + (i / side < seamY ? 0 : 2)] : 0;
      double textured = roughness * texture[i] * (hasGround ? ground[i] : 1);
      light[i] += (float) (groundLevel * ground[i] + textured + haze * glow[i] + tile);
    }
    addClutter(light, camera);
  }

  private void addClutter(float[] light, RandomCamera camera) {
    if (layout.objects.size() > 10 && chance(0.15)) {
      addTissue(light, camera);
    }
    if (layout.objects.size() > 6 && radius > 7 && chance(isWide ? 0.7 : 0.25)) {
      addDebris(light, camera);
    }
    if (layout.objects.size() > 4 && chance(0.2)) {
      addLettering(light);
    }
  }

  /** Irregular tissue with gaps in it. All objects lie in the tissue. */
  private void addTissue(float[] light, RandomCamera camera) {
    float[] coarse = camera.texture(radius * random.nextDouble(0.5, 2.5));
    float[] fine = camera.texture(radius * random.nextDouble(0.15, 0.4));
    float[] near = new float[light.length];
    IntStream.range(0, near.length).forEach(i -> near[i] = layout.label(i) > 0 ? 1 : 0);
    camera.blur(near, radius / 2);
    double level = random.nextDouble(0.2, 1.2);
    double gaps = random.nextDouble(-1, 0.8);
    for (int i = 0; i < light.length; i++) {
      double inside = coverage(2 * (coarse[i] + 0.5 * fine[i] + 8 * near[i] - gaps));
      light[i] += (float) (level * inside * (1 + 0.12 * fine[i]));
    }
  }

  /** Specks that are far smaller than the objects, and bright glows with no edge. */
  private void addDebris(float[] light, RandomCamera camera) {
    for (boolean glows : new boolean[] {false, true}) {
      double sigma =
          glows
              ? radius * random.nextDouble(0.5, 1.3)
              : Math.max(0.8, radius * random.nextDouble(0.04, 0.14));
      float[] debris = new float[light.length];
      for (int k = random.nextInt(glows ? 4 : 3 * layout.objects.size()); k > 0; k--) {
        debris[random.nextInt(debris.length)] +=
            (float) (2 * Math.PI * sigma * sigma * logUniform(0.3, glows ? 6 : 3));
      }
      camera.blur(debris, sigma);
      IntStream.range(0, light.length).forEach(i -> light[i] += debris[i]);
    }
  }

  /** A scale bar with a row of random strokes above it. */
  private void addLettering(float[] light) {
    FloatProcessor image = new FloatProcessor(side, side, light);
    int height = (int) logUniform(7, 26);
    int left = random.nextInt(side * 3 / 4);
    int top = random.nextInt(side * 3 / 4);
    int stroke = Math.max(1, height / random.nextInt(4, 8));
    image.setValue(logUniform(1.5, 5) * (chance(0.5) ? 1 : -1));
    image.fillRect(
        left, top + height + 4, height * random.nextInt(2, 6), stroke + random.nextInt(4));
    image.setLineWidth(stroke);
    for (int letter = 0, width = height * 2 / 3; letter < 5; letter++, left += width + stroke + 2) {
      if (chance(0.4)) {
        image.drawOval(left, top, width, height);
      } else {
        image.moveTo(left, top + height);
        for (int k = 0; k < 3; k++) {
          image.lineTo(left + width * random.nextInt(3) / 2, top + height * random.nextInt(3) / 2);
        }
      }
    }
  }

  private static double coverage(double depth) {
    return Math.max(0, Math.min(1, depth + 0.5));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double logUniform(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }
}
