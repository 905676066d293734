package org.piecewisefit.training;

import static org.piecewisefit.training.Ramps.bell;
import static org.piecewisefit.training.Ramps.clamp;
import static org.piecewisefit.training.Ramps.coverage;

import ij.process.ByteProcessor;
import java.awt.Font;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.FastMath;
import org.piecewisefit.internal.core.image.Quantiles;

/** Adds to the light of a scene what is no object. A typical object has a jump of one. */
final class RandomBackground {
  private final float[] light;
  private final int[] labels;
  private final int side;
  private final double radius;
  private final RandomCamera camera;
  private final SceneRandom random;

  /** Prepares to change the light in place. The objects have about the given radius, in pixels. */
  RandomBackground(
      float[] light, int[] labels, double radius, RandomCamera camera, SceneRandom random) {
    this.light = light;
    this.labels = labels;
    this.radius = radius;
    this.camera = camera;
    this.random = random;
    side = (int) Math.sqrt(light.length);
  }

  /** A dish or a well, perhaps with a wall. Each pixel's depth in it is given, in pixels. */
  void addGround(float[] depth) {
    double level = random.logUniform(0.15, 4) * (random.chance(0.65) ? 1 : -1);
    double wall = random.chance(0.6) ? 0 : random.nextGaussian();
    double width = random.logUniform(1, 2 + side / 80.0);
    add(i -> level * coverage(depth[i]) + wall * bell(depth[i] / width + 1));
  }

  /** Smooth noise, which has no edges. */
  void addTexture() {
    float[] texture = camera.texture(random.logUniform(0.7, Math.max(3, 1.5 * radius)));
    double roughness = random.logUniform(0.02, 0.2);
    add(i -> roughness * texture[i]);
  }

  /** Shading with a few smooth hills and valleys, which from afar look much like objects. */
  void addHills() {
    double height = random.logUniform(0.3, 2);
    double across = 2 * Math.PI / (side * random.logUniform(0.6, 2.5));
    double down = across * random.factor(0.3);
    double shear = 0.3 * across * random.nextGaussian();
    double[] phases = random.doubles(2, 0, 7).toArray();
    add(
        i ->
            height
                * FastMath.sin(across * (i % side) + shear * Math.floorDiv(i, side) + phases[0])
                * FastMath.sin(down * Math.floorDiv(i, side) + phases[1]));
  }

  /** Haze or a moat: a faint, wider copy of the objects. */
  void addHaze() {
    float[] glow = light.clone();
    camera.blur(glow, radius * random.nextDouble(0.2, 1.2));
    double share = random.nextDouble(-0.4, 0.7);
    add(i -> share * glow[i]);
  }

  /** Dim cytoplasm with an edge of its own, round objects that are nuclei. */
  void addCytoplasm() {
    float[] near = nearObjects(radius * random.nextDouble(0.6, 1.3));
    float[] ragged = camera.texture(radius * random.nextDouble(0.3, 0.9));
    double level = random.nextDouble(0.05, 0.3);
    add(i -> level * clamp(30 * (near[i] * (1 + 0.4 * ragged[i]) - 0.06)) * (1 + 0.15 * ragged[i]));
  }

  /** The four tiles of a mosaic, each with a level of its own. */
  void addTiles() {
    double[] levels = random.doubles(4, 0, random.logUniform(0.2, 3.5)).toArray();
    int seamX = random.nextInt(side / 4, 3 * side / 4);
    int seamY = random.nextInt(side / 4, 3 * side / 4);
    add(i -> levels[(i % side < seamX ? 0 : 1) + (i / side < seamY ? 0 : 2)]);
  }

  /** Irregular tissue with grain, fibres and gaps. All objects lie in the tissue. */
  void addTissue() {
    float[] coarse = camera.texture(radius * random.logUniform(0.5, 4));
    float[] fine = camera.texture(Math.max(0.6, radius * random.logUniform(0.08, 0.4)));
    float[] folds = camera.streaks(radius * random.logUniform(0.25, 1));
    float[] near = nearObjects(radius / 2);
    double level = random.nextDouble(0.2, 1.3);
    double gaps = random.nextDouble(-2, 0.6);
    double sharpness = random.logUniform(1, 8);
    double grain = random.logUniform(0.05, 0.25);
    double fibres = random.chance(0.35) ? 0 : random.nextDouble(-0.5, 0.45);
    add(
        i -> {
          double inside = coverage(sharpness * (coarse[i] + 0.3 * fine[i] + 8 * near[i] - gaps));
          double pattern = grain * fine[i] + fibres * bell(3 * folds[i]);
          return inside * (level + (labels[i] > 0 ? 0.4 : 1) * pattern);
        });
  }

  /** Specks of a pixel or two, fainter blurred ones, and wide glows with no edge. */
  void addDebris(int objects) {
    addBlobs(random.nextInt(3 * objects), random.nextDouble(0.6, 1.1), 0.2, 2);
    addBlobs(random.nextInt(objects), Math.max(1, radius * random.nextDouble(0.2)), 0.05, 0.25);
    addBlobs(random.nextInt(3), radius * random.nextDouble(0.7, 1.5), 0.2, 3);
  }

  /** Bright and dark dust. */
  void addDust() {
    double sigma = Math.max(0.7, radius * random.nextDouble(0.04, 0.12));
    addBlobs(random.nextInt(30), sigma, 0.3, 2);
    addBlobs(random.nextInt(30), sigma, -0.3, -2);
  }

  /** The straight lines of scratches or of a chamber's walls, which pass behind the objects. */
  void addScratches() {
    double width = Math.max(1, radius * random.nextDouble(0.06, 0.25));
    for (int k = random.nextInt(1, 5); k > 0; k--) {
      double angle = random.nextDouble(Math.PI);
      double u = Math.cos(angle) / width;
      double v = Math.sin(angle) / width;
      double offset = u * random.nextInt(side) + v * random.nextInt(side);
      double level = random.nextGaussian();
      add(
          i ->
              labels[i] > 0
                  ? 0
                  : level * bell(u * (i % side) + v * Math.floorDiv(i, side) - offset));
    }
  }

  /**
   * A scale bar with its length, and perhaps a panel's label, as a figure has them. They are drawn
   * on a recorded image, so they have neither blur nor noise.
   */
  void addLettering(float[] image) {
    ByteProcessor ink = new ByteProcessor(side, side);
    ink.setColor(255);
    ink.setAntialiasedText(true);
    for (int k = random.nextInt(2); k < 2; k++) {
      int size = (int) Math.min(side / 4.0, Math.max(9, radius * random.logUniform(0.5, 9)));
      int left = random.nextInt(Math.max(1, side - 3 * size));
      int base = random.chance(0.5) ? size : random.nextInt(size, side - size / 3);
      String family = random.chance(0.6) ? Font.SANS_SERIF : Font.SERIF;
      ink.setFont(new Font(family, random.chance(0.6) ? Font.BOLD : Font.PLAIN, size));
      ink.drawString(k == 0 ? label() : length(), left, base);
      if (k == 1) {
        int top = random.chance(0.7) ? base + 2 : base - 2 * size;
        ink.fillRect(left, top, size * random.nextInt(2, 7), 1 + size / random.nextInt(3, 10));
      }
    }
    double low = Quantiles.of(image, 0.002);
    double high = Quantiles.of(image, 0.998);
    double beyond = (high - low) * random.nextDouble(-0.1, random.chance(0.5) ? 0.3 : 2);
    double paint = random.chance(0.7) ? high + beyond : low - beyond;
    for (int i = 0; i < image.length; i++) {
      image[i] += labels[i] > 0 ? 0 : (float) (ink.get(i) / 255.0 * (paint - image[i]));
    }
  }

  private String label() {
    String letters =
        random
            .ints(random.chance(0.6) ? 1 : random.nextInt(2, 7), 0, 26)
            .mapToObj(k -> Character.toString((random.chance(0.4) ? 'A' : 'a') + k))
            .collect(Collectors.joining());
    return random.chance(0.3) ? "(" + letters + ")" : letters;
  }

  private String length() {
    String[] units = {" nm", "0 nm", "00 nm", " \u00b5m", "0 \u00b5m", "00 \u00b5m", " mm"};
    return "125".charAt(random.nextInt(3)) + units[random.nextInt(units.length)];
  }

  /** Gaussians at random places, whose heights lie between two limits. */
  private void addBlobs(int count, double sigma, double lowest, double highest) {
    float[] blobs = new float[light.length];
    for (int k = 0; k < count; k++) {
      blobs[random.nextInt(blobs.length)] +=
          (float) (2 * Math.PI * sigma * sigma * random.logUniform(lowest, highest));
    }
    camera.blur(blobs, count > 0 ? sigma : 0);
    add(i -> blobs[i]);
  }

  /** The share of each pixel's Gaussian surroundings that objects cover. */
  private float[] nearObjects(double sigma) {
    float[] near = new float[light.length];
    for (int i = 0; i < near.length; i++) {
      near[i] = labels[i] > 0 ? 1 : 0;
    }
    camera.blur(near, sigma);
    return near;
  }

  private void add(IntToDoubleFunction term) {
    for (int i = 0; i < light.length; i++) {
      light[i] += (float) term.applyAsDouble(i);
    }
  }
}
