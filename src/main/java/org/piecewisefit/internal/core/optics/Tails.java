package org.piecewisefit.internal.core.optics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.threads.Workers;

/**
 * The long tails of a blur, such as a widefield halo. After the Gaussian core has formed an image,
 * some shares of its light are spread further by wider Gaussians. A few of those also approximate
 * Moffat and Airy functions. Lengths are in pixels. Immutable.
 */
public final class Tails {
  public static final Tails NONE = new Tails(new double[0], new double[0]);

  /** The relative error that the inverse filter leaves. */
  private static final double PRECISION = 2e-3;

  private final double[] shares;
  private final double[] widths;

  /**
   * Gaussians with the given shares of the light, less than one in all, and standard deviations.
   */
  public Tails(double[] shares, double[] widths) {
    int[] used = IntStream.range(0, shares.length).filter(k -> shares[k] > 0).toArray();
    this.shares = Arrays.stream(used).mapToDouble(k -> shares[k]).toArray();
    this.widths = Arrays.stream(used).mapToDouble(k -> widths[k]).toArray();
  }

  /** The share of the light in all tails. */
  public double share() {
    return Arrays.stream(shares).sum();
  }

  /** The standard deviation of all tails together; NaN if there are none. */
  public double width() {
    return Math.sqrt(
        IntStream.range(0, shares.length).mapToDouble(k -> shares[k] * widths[k] * widths[k]).sum()
            / share());
  }

  /** How far light is spread. */
  public int reach() {
    return (int) Math.ceil(3 * Arrays.stream(widths).max().orElse(0));
  }

  /** An image as it is seen through the tails. Missing pixels give and receive no light. */
  public Raster spread(Raster image) {
    Raster seen = new Raster(image.box, image.values.clone());
    for (int k = 0; k < shares.length; k++) {
      float[] wide = new GaussianFilter(image, widths[k]).smooth(image.values);
      for (int i = 0; i < wide.length; i++) {
        seen.values[i] += (float) shares[k] * (wide[i] - image.values[i]);
      }
    }
    return seen;
  }

  /**
   * The image that {@link #spread} turns into a given one, by Richardson's iteration. The core
   * keeps a fixed share of every frequency, so this is well conditioned, and leaves noise nearly
   * white.
   */
  public Raster remove(Raster seen, Workers workers) {
    float relaxation = (float) (2 / (2 - share()));
    Raster image = seen;
    for (double error = share(); error > PRECISION; error *= share() / (2 - share())) {
      Raster before = image;
      image =
          Raster.of(
              seen.box,
              block -> {
                float[] spread =
                    spread(before.on(block.grow(reach()).intersect(seen.box))).on(block).values;
                float[] wanted = seen.on(block).values;
                Raster next = before.on(block);
                for (int i = 0; i < spread.length; i++) {
                  next.values[i] += relaxation * (wanted[i] - spread[i]);
                }
                return next;
              },
              workers);
    }
    return image;
  }
}
