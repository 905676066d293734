package org.piecewisefit.training;

import static org.piecewisefit.training.Ramps.clamp;
import static org.piecewisefit.training.Ramps.coverage;

import org.piecewisefit.internal.core.image.Box;

/** Fills the objects of a layout with light. The dimmest has a jump of about one. */
final class RandomFill {
  /** Whether some objects are brighter than the background, and others darker. */
  final boolean hasBothPolarities;

  private final RandomLayout layout;
  private final double radius;
  private final RandomCamera camera;
  private final SceneRandom random;

  /** For objects of about the given radius, in pixels. */
  RandomFill(RandomLayout layout, double radius, RandomCamera camera, SceneRandom random) {
    this.layout = layout;
    this.radius = radius;
    this.camera = camera;
    this.random = random;
    hasBothPolarities = random.chance(0.04);
  }

  /** The objects' light. Plain ones are flat; some of any kind may be out of focus. */
  float[] paint(boolean isPlain) {
    double[] levels = levels();
    float[] inside = isPlain ? null : inside();
    double contact = isPlain || random.chance(0.5) ? 0 : random.nextDouble(0.7);
    double defocus = random.chance(0.16) ? Math.min(5, radius * random.nextDouble(0.1, 0.33)) : 0;
    float[] sharp = new float[layout.depth.length];
    float[] soft = new float[sharp.length];
    for (int i = 0; i < sharp.length; i++) {
      int k = layout.nearest[i];
      if (layout.depth[i] > -0.5) {
        double line = 1 - contact * Math.exp(-layout.distanceFromContact(i) / (0.7 + radius / 20));
        (defocus > 0 && k % 2 == 0 ? soft : sharp)[i] =
            (float) (coverage(layout.depth[i]) * levels[k] * (isPlain ? 1 : inside[i] * line));
      }
    }
    camera.blur(soft, defocus);
    for (int i = 0; i < sharp.length; i++) {
      sharp[i] += soft[i];
    }
    return sharp;
  }

  /** By label, the jump. The jumps are spread evenly, or a share of them is far above the rest. */
  private double[] levels() {
    double spread = random.chance(0.33) ? random.nextDouble(1.2, 4.4) : random.nextDouble(1.2);
    double brightShare = random.chance(0.6) ? random.nextDouble(0.1, 0.9) : 0;
    double[] levels = new double[layout.objects.size()];
    for (int k = 1; k < levels.length; k++) {
      levels[k] =
          brightShare > 0
              ? Math.exp(random.chance(brightShare) ? spread : 0) * random.factor(0.12)
              : Math.exp(spread * random.nextDouble());
      levels[k] *= hasBothPolarities && random.chance(0.5) ? -1 : 1;
    }
    return levels;
  }

  /** The brightness within objects, about one: texture, a dome or a rim, dim sides, and spots. */
  private float[] inside() {
    float[] inside = camera.texture(Math.max(0.7, radius * random.logUniform(0.04, 0.5)));
    double texture = random.chance(0.3) ? 0 : random.nextDouble(0.35);
    double dome = random.chance(0.55) ? 0 : random.nextDouble(-1.3, 0.75);
    double falloff = radius * random.nextDouble(0.1, 0.5);
    boolean areBalls = dome == 0 && random.chance(0.25);
    // Every so many objects, one is mitotic: far brighter than the others, and coarsely grained.
    int mitotic = random.chance(0.2) ? random.nextInt(4, 15) : Integer.MAX_VALUE;
    double condensation = random.logUniform(1.5, 5);
    for (int i = 0; i < inside.length; i++) {
      if (layout.depth[i] > -0.5) {
        boolean isMitotic = layout.nearest[i] % mitotic == 0;
        double rim = Math.exp(-Math.max(0, layout.depth[i]) / falloff);
        double grain = Math.exp((isMitotic ? 0.35 : texture) * inside[i]);
        inside[i] = (float) ((isMitotic ? condensation : 1) * grain * (1 - dome * rim));
        inside[i] *= areBalls ? (float) thickness(i) : 1;
      }
    }
    addDetails(inside);
    return inside;
  }

  private void addDetails(float[] inside) {
    if (random.chance(0.35)) {
      addDimSides(inside);
    }
    if (radius > 5 && random.chance(0.45)) {
      addPatches(inside);
    }
    if (radius > 6 && random.chance(0.35)) {
      addChromatin(inside);
    }
    if (radius > 7 && random.chance(0.45)) {
      addSpots(inside);
    }
  }

  /** Gives a share of the objects a bright and a dim part, which meet along a curve. */
  private void addPatches(float[] inside) {
    float[] field = camera.texture(radius * random.logUniform(0.5, 1.5));
    double[] draws = random.doubles(layout.objects.size()).toArray();
    double share = random.logUniform(0.15, 1);
    double contrast = Math.log(random.nextDouble(1.8, 4.5));
    double steepness = random.logUniform(1.5, 10);
    for (int i = 0; i < inside.length; i++) {
      if (draws[layout.nearest[i]] < share) {
        double own = field[i] - field[centre(layout.nearest[i])];
        inside[i] *= (float) Math.exp(contrast * (clamp(0.5 + steepness * own) - 0.3));
      }
    }
  }

  /**
   * Gives a share of the objects bright clumps, as of chromatin: all over, or in one plate or two.
   */
  private void addChromatin(float[] inside) {
    float[] clumps = camera.texture(radius * random.logUniform(0.08, 0.2));
    double[] draws = random.doubles(layout.objects.size()).toArray();
    double share = random.logUniform(0.1, 0.5);
    double gain = random.nextDouble(1.2, 4);
    for (int i = 0; i < inside.length; i++) {
      double stage = draws[layout.nearest[i]] / share;
      if (stage < 1 && layout.depth[i] > 0) {
        double along = Math.abs(along(i, layout.objects.get(layout.nearest[i])[3]));
        double plate =
            stage < 0.35 ? 0.4 : 1.4 * Ramps.bell((along - (stage < 0.75 ? 0 : 0.4)) / 0.17);
        double bright = clamp(1.5 * (clumps[i] * (stage < 0.35 ? 0.7 : 0.3) + plate - 0.6));
        inside[i] *= (float) (0.8 + gain * bright * clamp(layout.depth[i] / (0.2 * radius) - 0.5));
      }
    }
  }

  /** The pixel of the image that is nearest to an object's centre. */
  private int centre(int label) {
    double[] object = layout.objects.get(label);
    int last = layout.side - 1;
    return (int) (last * clamp(object[1] / last)) * layout.side
        + (int) (last * clamp(object[0] / last));
  }

  /**
   * The distance of a pixel from its object's centre in a direction, as a share of that object's
   * reach.
   */
  private double along(int pixel, double angle) {
    double[] object = layout.objects.get(layout.nearest[pixel]);
    return (Math.cos(angle) * (pixel % layout.side - object[0])
            + Math.sin(angle) * (Math.floorDiv(pixel, layout.side) - object[1]))
        / object[2];
  }

  /** Gives all objects nucleoli, or foci. */
  private void addSpots(float[] inside) {
    boolean dark = random.chance(0.4);
    double level = dark ? random.nextDouble(0.13, 0.7) : random.logUniform(1.5, 10);
    double size = Math.max(1.3, radius * random.logUniform(0.07, dark ? 0.4 : 0.2));
    int count = random.nextInt(1, dark ? 5 : 18);
    for (int k = 1; k < layout.objects.size(); k++) {
      addSpots(inside, k, random.nextInt(count / 2, count + 1), size, level);
    }
  }

  /** The thickness of a ball at a pixel of its object, with a mean of about one. */
  private double thickness(int pixel) {
    double reach = Math.min(radius, layout.objects.get(layout.nearest[pixel])[2]);
    double share = clamp((layout.depth[pixel] + 0.5) / reach);
    return 1.5 * Math.sqrt(share * (2 - share));
  }

  /** Dims one side of each object, evenly or by a step, from one direction or each from its own. */
  private void addDimSides(float[] inside) {
    double[] angles =
        random.doubles(layout.objects.size(), 0, random.chance(0.3) ? 1e-9 : 7).toArray();
    double loss = random.nextDouble(0.3, 0.88);
    double steepness = random.chance(0.5) ? 0.5 : random.logUniform(0.8, 8);
    double offset = steepness > 0.5 ? random.nextDouble(0.55) : 0;
    for (int i = 0; i < inside.length; i++) {
      if (layout.depth[i] > -0.5) {
        double dimmed = clamp(0.5 + steepness * (along(i, angles[layout.nearest[i]]) - offset));
        inside[i] *= (float) ((1 - loss * dimmed) / Math.sqrt(1 - loss));
      }
    }
  }

  private void addSpots(float[] inside, int label, int count, double size, double level) {
    double[] object = layout.objects.get(label);
    Box image = new Box(0, 0, layout.side, layout.side);
    for (int attempt = 0, made = 0; attempt < 8 * count && made < count; attempt++) {
      int cx = (int) (object[0] + object[2] * random.nextDouble(-1, 1));
      int cy = (int) (object[1] + object[2] * random.nextDouble(-1, 1));
      double own = size * random.nextDouble(0.75, 1.25);
      if (image.contains(cx, cy)
          && layout.label(image.index(cx, cy)) == label
          && layout.depth[image.index(cx, cy)] > 1.3 * own + 1) {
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
}
