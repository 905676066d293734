package org.piecewisefit.internal.core.optics;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;

/**
 * A Gaussian point spread function, with pixels that are means over their area or point samples.
 * Lengths are in pixels.
 *
 * <p>The coverage of a region is, by Green's theorem, an integral along its outline. That holds for
 * any shape, so curved edges do not shrink, and corners and thin parts need no special case.
 */
public final class GaussianPsf implements Psf {
  /** Where the Gaussian is cut off, in standard deviations. The tail beyond is 0.02%. */
  private static final double CUTOFF = 3.5;

  /**
   * How many standard deviations a footprint ends before that. Pixels further out hardly affect a
   * border.
   */
  private static final double FOOTPRINT_TRIM = 0.5;

  private static final int STEPS = 256;

  /** The normal distribution function from -CUT to CUT, made to run from exactly 0 to 1. */
  private static final double[] CDF = new double[(int) (2 * CUTOFF * STEPS) + 1];

  /** Its integral. */
  private static final double[] RAMP = new double[CDF.length];

  static {
    double whole = Erf.erf(CUTOFF / Math.sqrt(2));
    Arrays.setAll(
        CDF, k -> (1 + Erf.erf(((double) k / STEPS - CUTOFF) / Math.sqrt(2)) / whole) / 2);
    for (int k = 1; k < RAMP.length; k++) {
      RAMP[k] = RAMP[k - 1] + (CDF[k - 1] + CDF[k]) / (2 * STEPS);
    }
  }

  /** The entries of a lookup table per edge width. */
  private static final int ENTRIES_PER_WIDTH = 24;

  /** The longest segment, in widths of an edge. A diagonal one widens the edge by 1.5% at most. */
  private static final double LONGEST_SEGMENT = 1.2;

  /** Area means with no blur. */
  public static final GaussianPsf SHARP = new GaussianPsf(0, true);

  /** Point samples. The tiny blur mixes only those that are almost on a border. */
  public static final GaussianPsf POINTS = new GaussianPsf(0.05, false);

  /** The Gaussian's standard deviation, in pixels. */
  private final double blur;

  /** Whether a pixel is the mean over its area. */
  private final boolean area;

  private final double radius;

  /** {@link #shareBelow}, and its derivative. */
  private final LookupTable shares;

  private final LookupTable densities;

  public GaussianPsf(double blur, boolean area) {
    this.blur = Math.max(blur, 1e-3);
    this.area = area;
    radius = CUTOFF * this.blur + (area ? 0.5 : 0);
    // An even number puts an entry on each side of the pixel.
    int perPixel = 2 * (int) Math.ceil(ENTRIES_PER_WIDTH / (2 * width()));
    shares = new LookupTable(this::shareBelow, radius, perPixel);
    densities = new LookupTable(this::density, radius, perPixel);
  }

  @Override
  public double blur() {
    return blur;
  }

  @Override
  public boolean integratesArea() {
    return area;
  }

  @Override
  public Psf withWidth(double width) {
    return new GaussianPsf(area ? Math.sqrt(Math.max(0, width * width - 1.0 / 12)) : width, area);
  }

  @Override
  public double width() {
    return Math.sqrt(blur * blur + (area ? 1.0 / 12 : 0));
  }

  @Override
  public Box bounds(Outline outline) {
    return outline.bounds.grow((int) Math.ceil(radius));
  }

  @Override
  public List<Segment> segments(Outline outline) {
    return outline.segments(LONGEST_SEGMENT * width());
  }

  @Override
  public float[] coverage(Outline outline, Box box) {
    RowDifferences steps = new RowDifferences(box);
    outline.forEachSegment(LONGEST_SEGMENT * width(), box.grow((int) Math.ceil(radius)), steps);
    return steps.sum();
  }

  @Override
  public Footprint footprint(Segment segment, Box box) {
    double footprintRadius = radius - FOOTPRINT_TRIM * blur;
    double x = segment.x;
    double y = segment.y;
    int left = Math.max(box.x0, Box.floor(x - footprintRadius + 0.5));
    int top = Math.max(box.y0, Box.floor(y - footprintRadius + 0.5));
    int right = Math.min(box.x1(), Box.floor(x + footprintRadius + 0.5));
    int bottom = Math.min(box.y1(), Box.floor(y + footprintRadius + 0.5));
    Box reach = new Box(left, top, right - left, bottom - top);
    float[] alongX = new float[reach.width];
    float[] alongY = new float[reach.height];
    densities.read(left + 0.5 - x, alongX, alongX.length);
    densities.read(top + 0.5 - y, alongY, alongY.length);
    for (int j = 0; j < alongY.length; j++) {
      alongY[j] *= (float) segment.length;
    }
    return new OuterProduct(alongX, alongY, reach, box);
  }

  /** The first pixel that receives light from a position. */
  private int first(double position) {
    return -Box.floor(radius + 0.5 - position);
  }

  /** The share of a pixel's light that comes from less than t past its centre. */
  private double shareBelow(double t) {
    if (Math.abs(t) >= radius) {
      return t > 0 ? 1 : 0;
    }
    return area ? blur * (ramp((t + 0.5) / blur) - ramp((t - 0.5) / blur)) : cdf(t / blur);
  }

  private double density(double t) {
    double half = area ? 0.5 : blur / 16;
    return Math.abs(t) >= radius
        ? 0
        : (cdf((t + half) / blur) - cdf((t - half) / blur)) / (2 * half);
  }

  /** The normal distribution function. */
  public static double cdf(double z) {
    return z >= CUTOFF ? 1 : lookUp(CDF, (z + CUTOFF) * STEPS);
  }

  private static double ramp(double z) {
    return z >= CUTOFF ? z : lookUp(RAMP, (z + CUTOFF) * STEPS);
  }

  /** Linear interpolation in a table, and zero before its first entry. */
  private static double lookUp(double[] table, double position) {
    if (position <= 0) {
      return 0;
    }
    int k = Math.min((int) position, table.length - 2);
    return table[k] + (position - k) * (table[k + 1] - table[k]);
  }

  /** Accumulates, for each pixel of a box, its coverage less that of the pixel to its left. */
  private final class RowDifferences implements Outline.Visitor {
    private final Box box;
    private final float[] steps;
    private final float[] below = new float[(int) (2 * radius + LONGEST_SEGMENT * width()) + 3];
    private final float[] above = new float[below.length];
    private final float[] alongX = new float[below.length];

    /** The number of pixels in a row whose coverage a point can change. */
    private final int span = (int) Math.ceil(2 * radius) + 1;

    RowDifferences(Box box) {
      this.box = box;
      steps = new float[box.size()];
    }

    @Override
    public void visit(double x, double y, double dx, double dy, int neighbour) {
      if (dy == 0) {
        return;
      }
      int start = first(x);
      int left = Math.max(box.x0, start);
      int columns = Math.min(box.x1(), Math.max(left + 1, start + span)) - left;
      float[] across = alongX;
      shares.read(left + 0.5 - x, across, columns);
      for (int i = columns - 1; i > 0; i--) {
        across[i] -= across[i - 1];
      }
      double half = Math.abs(dy) / 2;
      int top = Math.max(box.y0, first(y - half));
      int rows = Math.min(box.y1(), first(y + half + 2 * radius)) - top;
      shares.read(top + 0.5 - y + dy / 2, below, rows);
      shares.read(top + 0.5 - y - dy / 2, above, rows);
      for (int j = 0; j < rows; j++) {
        below[j] -= above[j];
      }
      new OuterProduct(across, below, new Box(left, top, columns, rows), box).addTo(steps, 1);
    }

    /** Sums the differences along each row, which gives the coverage. */
    float[] sum() {
      float[] values = steps;
      for (int row = 0; row < values.length; row += box.width) {
        float sum = 0;
        for (int i = row, end = row + box.width; i < end; i++) {
          sum += values[i];
          values[i] = sum < 1e-5f ? 0 : sum > 1 - 1e-5f ? 1 : sum;
        }
      }
      return values;
    }
  }
}
