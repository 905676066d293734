package org.piecewisefit.training;

import static org.piecewisefit.training.Ramps.bell;
import static org.piecewisefit.training.Ramps.clamp;
import static org.piecewisefit.training.Ramps.coverage;

import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.piecewisefit.settings.Polarity;

/**
 * Draws objects that {@link RandomScene} lacks: those seen by their rim, their halo, their relief
 * or their texture, colonies and sheets of cells, packed rods, worms, and spread cells with nuclei.
 */
final class RandomSpecimen {
  private static final int MAX_SIDE = 300;

  private final SceneRandom random;
  private final double radius;
  private final int side;
  private final RandomLayout layout;
  private final RandomCamera camera;

  /** For each pixel, its object, and its distance from that object's outline; negative outside. */
  private final int[] nearest;

  private final float[] depth;
  private boolean isSheet;

  /** Whether the objects are spread cells, which show a nucleus. */
  private boolean isSpread;

  private RandomSpecimen(long seed) {
    random = new SceneRandom(seed);
    radius = random.logUniform(5, 26);
    side = (int) Math.min(MAX_SIDE, Math.max(110, 14 * radius));
    layout = new RandomLayout(side, random);
    camera = new RandomCamera(side, 0.7 * radius, random);
    nearest = new int[side * side];
    depth = new float[side * side];
  }

  static LabelledImage draw(long seed) {
    RandomSpecimen specimen = new RandomSpecimen(seed);
    specimen.arrange();
    specimen.warp();
    return specimen.record();
  }

  private LabelledImage record() {
    double look = random.nextDouble() + (isSheet ? 0.12 : 0);
    boolean isFilled = look < (isSpread ? 0.65 : 0.28);
    float[] light = !isFilled ? unfilled(look) : isSpread ? fluorescentCells() : thickness();
    int[] labels =
        IntStream.range(0, depth.length).map(i -> depth[i] > 0 ? nearest[i] : 0).toArray();
    RandomBackground background = new RandomBackground(light, labels, radius, camera, random);
    if (random.chance(0.55)) {
      background.addTexture();
    }
    if (random.chance(0.4)) {
      background.addDust();
    }
    if (random.chance(0.15)) {
      background.addScratches();
    }
    Polarity polarity = isFilled ? Polarity.BRIGHT : Polarity.AUTO;
    return LabelledImage.of(camera.record(light, labels), labels, polarity)
        .inverted(random.chance(isFilled && isSpread ? 0.05 : 0.45));
  }

  /** The light of objects that show by their edges or their texture, chosen by a random number. */
  private float[] unfilled(double look) {
    if (look < (isSheet ? 0.8 : 0.48)) {
      return rim();
    } else if (look < (isSheet ? 0.93 : isSpread ? 0.85 : 0.71)) {
      return phase();
    }
    return look < 0.85 || isSpread ? relief() : textured();
  }

  private void arrange() {
    double kind = random.nextDouble();
    if (kind < 0.03) {
      return;
    } else if (kind < 0.2) {
      isSheet = true;
      layout.pack(radius, random.chance(0.7) ? 0 : random.nextDouble(radius / 4));
      return;
    }
    RandomShapes shapes = new RandomShapes(random);
    double spread = random.nextDouble(0.05, 0.4);
    Supplier<RandomShapes.Figure> figures =
        () -> shapes.next(radius * Math.exp(spread * random.nextGaussian()));
    int count = (int) random.logUniform(5, 110);
    if (kind < 0.43) {
      isSpread = true;
      double gap = random.chance(0.4) ? 2 : -radius * random.nextDouble(0.5);
      Supplier<RandomShapes.Figure> cells = () -> shapes.cell(radius * random.factor(spread / 2));
      layout.scatter(cells, 2 + count / 3, gap, random.nextDouble(0.6), i -> true);
    } else if (kind < 0.49) {
      Supplier<RandomShapes.Figure> worms =
          () -> shapes.worm(0.45 * radius, radius * random.nextDouble(2, 5));
      layout.scatter(worms, 2 + count / 4, random.nextDouble(-1.5, 3), 0.3, i -> true);
    } else if (kind < 0.56) {
      double width = Math.max(2, radius * random.nextDouble(0.3, 0.5));
      double half = width * random.logUniform(1, 5);
      double gap = width * random.nextDouble(-0.15, 0.35);
      for (int rafts = random.nextInt(1, 7); rafts > 0; rafts--) {
        layout.raft(width, half, gap, side * random.nextDouble(0.1, 0.35));
      }
    } else if (kind < 0.63) {
      double width = radius * random.nextDouble(0.35, 0.65);
      layout.scatter(
          () -> rod(width),
          2 * count,
          -random.nextDouble(0.25 * width),
          random.nextDouble(0.8, 1),
          i -> true);
    } else if (shapes.mayTouch() && random.chance(0.75)) {
      layout.scatter(
          figures, count, -radius * random.nextDouble(0.45), random.nextDouble(), i -> true);
    } else {
      layout.scatter(figures, count, random.nextDouble(1, 4), random.nextDouble(0.5), i -> true);
    }
  }

  private RandomShapes.Figure rod(double width) {
    double half =
        Math.PI * (radius * radius - width * width) / (4 * width) * random.nextDouble(0.4, 1.4);
    return RandomShapes.rod(width, half);
  }

  /** Bends the layout by a smooth random field, and leaves gaps in a sheet. */
  private void warp() {
    double length = radius * random.logUniform(0.4, 2);
    double size = random.chance(0.3) ? 0 : length * random.nextDouble(0.55);
    float[] dx = camera.texture(length);
    float[] dy = camera.texture(length);
    double gaps = isSheet && random.chance(0.5) ? random.nextDouble(0.5) : 0;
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
    double reach = radius * random.logUniform(0.1, 0.8);
    double grain = random.chance(0.25) ? 0 : random.nextDouble(0.3);
    double granules = random.chance(0.5) ? 0 : random.nextDouble(-0.6, 1.5);
    double nucleus = random.chance(0.7) ? 0 : random.nextDouble(-0.6, 1);
    float[] fine = camera.texture(Math.max(0.6, radius * random.logUniform(0.04, 0.3)));
    float[] spots = camera.texture(Math.max(0.7, radius * random.logUniform(0.05, 0.2)));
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

  /**
   * Cytoplasm that fades towards the margin, with a dark or a bright nucleus in the thickest part.
   */
  private float[] fluorescentCells() {
    double[] gains = perObject(random.nextDouble(0.6));
    double[] thickest = new double[gains.length];
    for (int i = 0; i < depth.length; i++) {
      thickest[nearest[i]] = Math.max(thickest[nearest[i]], depth[i]);
    }
    double fade = random.nextDouble(0.75);
    double nucleus = random.chance(0.5) ? random.nextDouble(-0.85, -0.2) : random.nextDouble(1.1);
    double share = random.nextDouble(0.35, 0.6);
    double grain = random.nextDouble(0.35);
    double fibres = random.chance(0.6) ? 0 : random.nextDouble(0.8);
    float[] fine = camera.texture(Math.max(0.6, radius * random.logUniform(0.04, 0.25)));
    float[] folds = camera.streaks(Math.max(1, radius * random.logUniform(0.1, 0.3)));
    return image(
        i -> {
          if (depth[i] < -0.5) {
            return 0;
          }
          double[] cell = layout.objects.get(nearest[i]);
          double own = Math.min(thickest[nearest[i]], 1.2 * radius) + 1e-3;
          double fromCentre =
              RandomShapes.length(i % side - cell[0], Math.floorDiv(i, side) - cell[1]);
          double inNucleus =
              coverage(Math.min(1.3 * share * own - fromCentre, depth[i] - 0.3 * own));
          double height = 1 - fade * (1 - clamp(depth[i] / own));
          double pattern = Math.exp(grain * fine[i]) + fibres * bell(4 * folds[i]);
          double light = height * pattern * (1 - inNucleus) + inNucleus * (1 + nucleus);
          return coverage(depth[i]) * gains[nearest[i]] * light * (1 + 2 * fade);
        });
  }

  /** A line along each outline, as of a membrane or a wall, perhaps with a fringe beside it. */
  private float[] rim() {
    double width = Math.max(0.6, radius * random.logUniform(0.05, 0.2));
    double shift = isSheet ? 0 : width * random.nextDouble(-0.7, 1);
    double fringe = random.chance(0.6) ? 0 : random.nextDouble(0.9);
    double fringeShift = width * (random.chance(0.5) ? 2 : -2);
    double unevenness = random.nextDouble(0.6);
    double interior = random.nextDouble(-0.5, 0.5);
    float[] field = camera.texture(radius * random.logUniform(0.15, 1));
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
    camera.blur(wide, radius * random.logUniform(0.15, 0.7));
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
    double absorption = random.chance(0.5) ? 0 : random.nextDouble(0.7);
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
    float[] inner = camera.texture(Math.max(0.5, radius * random.logUniform(0.03, 0.15)));
    float[] outer = camera.texture(Math.max(0.5, radius * random.logUniform(0.05, 0.5)));
    double innerSize = random.nextDouble(0.2, 0.7);
    double outerSize = random.nextDouble(0.5);
    double level = random.nextDouble(0.9);
    double membranes = random.chance(0.5) ? 0 : random.nextDouble(1.2);
    float[] folds = camera.texture(radius * random.logUniform(0.4, 1.2));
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
}
