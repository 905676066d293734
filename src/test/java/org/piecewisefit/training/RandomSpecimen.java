package org.piecewisefit.training;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.piecewisefit.settings.Polarity;

/**
 * Draws objects that {@link RandomScene} lacks: those seen by their rim, their halo, their relief
 * or their texture, and colonies and sheets of cells. They are about as large as the network needs.
 */
final class RandomSpecimen {
  private final Random random;
  private final double radius;
  private final int side;
  private final RandomLayout layout;
  private final RandomCamera camera;

  /** For each pixel, its object, and its distance from that object's outline; negative outside. */
  private final int[] nearest;

  private final float[] depth;
  private boolean isSheet;

  private RandomSpecimen(long seed) {
    random = RandomScene.random(seed);
    radius = logUniform(5, 20);
    side = (int) (16 * radius);
    layout = new RandomLayout(side, random);
    camera = new RandomCamera(side, 0.7 * radius, random);
    nearest = new int[side * side];
    depth = new float[side * side];
  }

  static LabelledImage draw(long seed) {
    RandomSpecimen specimen = new RandomSpecimen(seed);
    specimen.arrange();
    specimen.warp();
    return specimen.record("specimen " + seed);
  }

  private LabelledImage record(String name) {
    double look = random.nextDouble() + (isSheet ? 0.12 : 0);
    boolean isFilled = look < 0.28;
    float[] light =
        isFilled
            ? thickness()
            : look < (isSheet ? 0.8 : 0.48)
                ? rim()
                : look < 0.73 + (isSheet ? 0.2 : 0) ? phase() : look < 0.88 ? relief() : textured();
    addClutter(light);
    int[] labels =
        IntStream.range(0, depth.length).map(i -> depth[i] > 0 ? nearest[i] : 0).toArray();
    Polarity hint = isFilled && chance(0.4) ? Polarity.BRIGHT : Polarity.AUTO;
    return new LabelledImage(RandomScene.SET, name, camera.record(light), labels, hint);
  }

  private void arrange() {
    double kind = random.nextDouble();
    if (kind < 0.03) {
      return;
    } else if (kind < 0.25) {
      isSheet = true;
      layout.pack(radius, chance(0.7) ? 0 : random.nextDouble(radius / 4));
      return;
    }
    RandomShapes shapes = new RandomShapes(random);
    double spread = random.nextDouble(0.05, 0.4);
    Supplier<RandomShapes.Figure> figures =
        () -> shapes.next(radius * Math.exp(spread * random.nextGaussian()));
    int count = (int) logUniform(5, 110);
    if (kind < 0.4) {
      double width = radius * random.nextDouble(0.35, 0.65);
      layout.scatter(
          () -> rod(width),
          2 * count,
          -random.nextDouble(0.25 * width),
          random.nextDouble(0.8, 1),
          i -> true);
    } else if (shapes.mayTouch() && chance(0.75)) {
      layout.scatter(
          figures, count, -radius * random.nextDouble(0.45), random.nextDouble(), i -> true);
    } else {
      layout.scatter(figures, count, random.nextDouble(1, 4), random.nextDouble(0.5), i -> true);
    }
  }

  private RandomShapes.Figure rod(double width) {
    double half =
        Math.PI * (radius * radius - width * width) / (4 * width) * random.nextDouble(0.4, 1.4);
    return new RandomShapes.Figure(
        (x, y) -> width - RandomShapes.length(Math.max(0, Math.abs(x) - half), y), half + width);
  }

  /** Bends the layout by a smooth random field, and leaves gaps in a sheet. */
  private void warp() {
    double length = radius * logUniform(0.4, 2);
    double size = chance(0.3) ? 0 : length * random.nextDouble(0.55);
    float[] dx = camera.texture(length);
    float[] dy = camera.texture(length);
    double gaps = isSheet && chance(0.5) ? random.nextDouble(0.5) : 0;
    double[] draws = random.doubles(layout.objects.size()).toArray();
    for (int i = 0; i < depth.length; i++) {
      double x = Math.max(0, Math.min(side - 1.001, i % side + size * dx[i]));
      double y = Math.max(0, Math.min(side - 1.001, Math.floorDiv(i, side) + size * dy[i]));
      double sum = 0;
      for (int k = 0; k < 4; k++) {
        int at = ((int) y + k / 2) * side + (int) x + k % 2;
        double own = Math.min(layout.depth[at], layout.distanceFromContact(at) + 0.01);
        double weight = Math.abs(1 - k % 2 - x % 1) * Math.abs(1 - k / 2 - y % 1);
        sum += weight * (draws[layout.nearest[at]] < gaps ? -Math.abs(own) : own);
      }
      nearest[i] = layout.nearest[(int) Math.round(y) * side + (int) Math.round(x)];
      depth[i] = (float) (draws[nearest[i]] < gaps ? -Math.abs(sum) : sum);
    }
  }

  /** The objects' optical thickness: a dome with grain, granules and perhaps a nucleus. */
  private float[] thickness() {
    double[] gains = perObject(random.nextDouble(0.4));
    double dome = random.nextDouble();
    double reach = radius * logUniform(0.1, 0.8);
    double grain = chance(0.25) ? 0 : random.nextDouble(0.3);
    double granules = chance(0.5) ? 0 : random.nextDouble(-0.6, 1.5);
    double nucleus = chance(0.7) ? 0 : random.nextDouble(-0.6, 1);
    float[] fine = camera.texture(Math.max(0.6, radius * logUniform(0.04, 0.3)));
    float[] spots = camera.texture(Math.max(0.7, radius * logUniform(0.05, 0.2)));
    return image(
        i -> {
          double height = 1 - dome * Math.exp(-Math.max(0, depth[i]) / reach);
          double parts =
              granules * clamp(2 * (spots[i] - 1.2))
                  + nucleus * clamp(0.6 * (depth[i] - 0.5 * radius + spots[i]));
          return clamp(depth[i] + 0.5)
              * gains[nearest[i]]
              * (1 + dome / 2)
              * height
              * (1 + grain * fine[i] + parts);
        });
  }

  /** A line along each outline, as of a membrane or a wall, perhaps with a fringe beside it. */
  private float[] rim() {
    double width = Math.max(0.6, radius * logUniform(0.05, 0.2));
    double shift = isSheet ? 0 : width * random.nextDouble(-0.7, 1);
    double fringe = chance(0.6) ? 0 : random.nextDouble(0.9);
    double fringeShift = width * (chance(0.5) ? 2 : -2);
    double unevenness = random.nextDouble(0.6);
    double interior = random.nextDouble(-0.5, 0.5);
    float[] field = camera.texture(radius * logUniform(0.15, 1));
    float[] body = thickness();
    return image(
        i -> {
          double line =
              bell((depth[i] - shift) / width)
                  - fringe * bell((depth[i] - shift - fringeShift) / width);
          return 1.5 * line * clamp((depth[i] + 4) / 2) * Math.exp(unevenness * field[i])
              + interior * body[i];
        });
  }

  /** Phase contrast: the thickness less a blurred copy, which leaves a halo and shade-off. */
  private float[] phase() {
    float[] body = thickness();
    float[] wide = body.clone();
    camera.blur(wide, radius * logUniform(0.15, 0.7));
    double halo = random.nextDouble(0.7, 1.1);
    return image(i -> 2.5 * (body[i] - halo * wide[i]));
  }

  /** Differential interference contrast or oblique light: the thickness's slope one way. */
  private float[] relief() {
    float[] body = thickness();
    camera.blur(body, Math.max(0.6, radius * random.nextDouble(0.1)));
    double angle = random.nextDouble(2 * Math.PI);
    double u = Math.cos(angle) * (1.5 + radius / 8);
    double v = Math.sin(angle) * (1.5 + radius / 8);
    double absorption = chance(0.5) ? 0 : random.nextDouble(0.7);
    return image(
        i ->
            u * (at(body, i + 1) - at(body, i - 1))
                + v * (at(body, i + side) - at(body, i - side))
                + absorption * body[i]);
  }

  /**
   * Objects with another texture than their surroundings, as organelles in electron micrographs.
   */
  private float[] textured() {
    float[] inner = camera.texture(Math.max(0.5, radius * logUniform(0.03, 0.15)));
    float[] outer = camera.texture(Math.max(0.5, radius * logUniform(0.05, 0.5)));
    double innerSize = random.nextDouble(0.2, 0.7);
    double outerSize = random.nextDouble(0.5);
    double level = random.nextDouble(0.9);
    double membranes = chance(0.5) ? 0 : random.nextDouble(1.2);
    float[] folds = camera.texture(radius * logUniform(0.4, 1.2));
    float[] wall = rim();
    double wallSize = random.nextDouble(0.7);
    return image(
        i -> {
          double inside = clamp(depth[i] + 0.5);
          double around = outerSize * outer[i] + membranes * bell(8 * folds[i]);
          return inside * (level + innerSize * inner[i])
              + (1 - inside) * around
              + wallSize * wall[i];
        });
  }

  /** Background texture, dust, and the straight lines of scratches or of a chamber's walls. */
  private void addClutter(float[] light) {
    float[] texture = camera.texture(logUniform(0.7, 2 * radius));
    double roughness = chance(0.4) ? 0 : logUniform(0.02, 0.2);
    float[] dust = new float[light.length];
    double sigma = Math.max(0.7, radius * random.nextDouble(0.04, 0.15));
    for (int k = chance(0.5) ? 0 : random.nextInt(60); k > 0; k--) {
      dust[random.nextInt(dust.length)] += (float) (8 * sigma * sigma * random.nextGaussian());
    }
    camera.blur(dust, sigma);
    IntStream.range(0, light.length)
        .forEach(i -> light[i] += (float) (dust[i] + roughness * texture[i]));
    for (int k = chance(0.8) ? 0 : random.nextInt(1, 5); k > 0; k--) {
      double angle = random.nextDouble(Math.PI);
      double u = Math.cos(angle) / (sigma * 1.5);
      double v = Math.sin(angle) / (sigma * 1.5);
      double offset = u * random.nextInt(side) + v * random.nextInt(side);
      double level = random.nextGaussian();
      for (int i = 0; i < light.length; i++) {
        light[i] +=
            (float)
                (level
                    * bell(u * (i % side) + v * Math.floorDiv(i, side) - offset)
                    * clamp(0.5 - depth[i]));
      }
    }
  }

  private double[] perObject(double spread) {
    return layout.objects.stream()
        .mapToDouble(object -> Math.exp(spread * random.nextGaussian()))
        .toArray();
  }

  private float[] image(IntToDoubleFunction value) {
    float[] values = new float[depth.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) value.applyAsDouble(i);
    }
    return values;
  }

  private static float at(float[] values, int index) {
    return values[Math.max(0, Math.min(values.length - 1, index))];
  }

  private static double bell(double x) {
    return Math.abs(x) > 4 ? 0 : Math.exp(-0.5 * x * x);
  }

  private static double clamp(double share) {
    return Math.max(0, Math.min(1, share));
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  private double logUniform(double min, double max) {
    return min * Math.pow(max / min, random.nextDouble());
  }
}
