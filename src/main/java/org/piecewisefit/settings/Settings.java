package org.piecewisefit.settings;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The settings of a fit. A value that is absent is chosen from the data. Immutable. */
public final class Settings {
  /** A private copy, which is never changed. */
  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** The settings that need no tuning. */
  public static Settings defaults() {
    return builder().build();
  }

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder(new Values());
  }

  /** A builder that starts from these settings. */
  public Builder toBuilder() {
    return new Builder(values.clone());
  }

  /** What the image is taken to show; {@link Model#JUMP} by default. */
  public Model model() {
    return values.model;
  }

  /** What marks a curve; {@link Border#AUTO} by default. */
  public Border border() {
    return values.border;
  }

  /** For {@link Model#JUMP}: how objects end; {@link Rim#AUTO} by default. */
  public Rim rim() {
    return values.rim;
  }

  /**
   * For {@link Model#JUMP}: the network that finds the objects; none for the built-in one, or one
   * edge.
   */
  public Optional<TrainedDetector> detector() {
    return values.detector;
  }

  /** Whether curves have sharp corners where the data show them; they do by default. */
  public boolean corners() {
    return values.corners;
  }

  /** What a pixel's value means; {@link Sampling#AREA} by default. */
  public Sampling sampling() {
    return values.sampling;
  }

  /** Which objects are outlined; {@link Polarity#AUTO} by default. */
  public Polarity polarity() {
    return values.polarity;
  }

  /** The least area of an object or a hole, in square pixels; 10 by default. */
  public double minSize() {
    return values.minSize;
  }

  /**
   * About the side, in pixels, of the patches in which large pieces and long curves are fitted,
   * from 16 up; 384 by default.
   */
  public double patch() {
    return values.patch;
  }

  /** What a residual costs; {@link Loss#L2} by default. */
  public Loss loss() {
    return values.loss;
  }

  /** Whether objects that touch are separated, for {@link Model#JUMP}; they are by default. */
  public boolean split() {
    return values.split;
  }

  /** For {@link Model#JUMP}: a hint of the objects' typical diameter, in pixels, from 2 up. */
  public OptionalDouble diameter() {
    return values.diameter;
  }

  /** For {@link Model#JUMP}: whether objects have no holes. By default the data decide. */
  public boolean fillHoles() {
    return values.fillHoles;
  }

  /** Whether constant padding, seams and data bars are fitted. By default they are missing data. */
  public boolean keepPadding() {
    return values.keepPadding;
  }

  /** For {@link Model#REGIONS}: above 1, the default, for fewer regions; below for more. */
  public double coarseness() {
    return values.coarseness;
  }

  /** For {@link Model#CREASE}: which surface is visible; {@link Envelope#AUTO} by default. */
  public Envelope envelope() {
    return values.envelope;
  }

  /** How the curves are sought; {@link Solver#GRADIENT} by default. */
  public Solver solver() {
    return values.solver;
  }

  /** The seed of {@link Solver#EVOLUTION}; 1 by default. */
  public long seed() {
    return values.seed;
  }

  /** The point samples to which the pieces are fitted; {@link Subsets#ALL} by default. */
  public Subsets subsets() {
    return values.subsets;
  }

  /** For {@link Model#CREASE}: the number of surfaces, 2 or 3. */
  public OptionalInt surfaces() {
    return values.surfaces;
  }

  /** For scattered points: the side of the grid's pixels, in the points' unit. */
  public OptionalDouble grid() {
    return values.grid;
  }

  /** For a profile: the kinds of break that are sought; {@link Breaks#AUTO} by default. */
  public Breaks breaks() {
    return values.breaks;
  }

  /** For a profile: the number of breaks. */
  public OptionalInt count() {
    return values.count;
  }

  /** The number of threads, which never changes the result; one for each core by default. */
  public int threads() {
    return values.threads;
  }

  /** The standard deviation of the optics' Gaussian blur, in pixels, from 0 to 50. */
  public OptionalDouble blur() {
    return values.blur;
  }

  /** The standard deviation of a pixel's noise, in the unit of the pixel values. */
  public OptionalDouble noise() {
    return values.noise;
  }

  /** The least jump that counts as an edge, in the unit of the pixel values. */
  public OptionalDouble minJump() {
    return values.minJump;
  }

  /** The least light of a spot: its sum over all pixels, in the unit of the pixel values. */
  public OptionalDouble minSpot() {
    return values.minSpot;
  }

  /** The value that the measured channels have without a specimen. */
  public OptionalDouble background() {
    return values.background;
  }

  /** The length over which curves are smoothed, in pixels, from 0.1 to 1000. */
  public OptionalDouble smoothing() {
    return values.smoothing;
  }

  /** The knot spacing of the selectors, in pixels, from 2 up. */
  public OptionalDouble curveKnots() {
    return values.curveKnots;
  }

  /** The knot spacing of the pieces, in pixels, from 4 up. */
  public OptionalDouble surfaceKnots() {
    return values.surfaceKnots;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Settings && values.list().equals(((Settings) other).values.list());
  }

  @Override
  public int hashCode() {
    return values.list().hashCode();
  }

  /**
   * Collects settings, which {@link Settings} describes. A value out of range throws an {@code
   * IllegalArgumentException} that names the option.
   */
  public static final class Builder {

    private final Values values;

    private Builder(Values values) {
      this.values = values;
    }

    public Builder model(Model model) {
      values.model = Objects.requireNonNull(model, "model");
      return this;
    }

    public Builder border(Border border) {
      values.border = Objects.requireNonNull(border, "border");
      return this;
    }

    public Builder rim(Rim rim) {
      values.rim = Objects.requireNonNull(rim, "rim");
      return this;
    }

    public Builder detector(TrainedDetector detector) {
      values.detector = Optional.of(detector);
      return this;
    }

    public Builder corners(boolean corners) {
      values.corners = corners;
      return this;
    }

    public Builder sampling(Sampling sampling) {
      values.sampling = Objects.requireNonNull(sampling, "sampling");
      return this;
    }

    public Builder polarity(Polarity polarity) {
      values.polarity = Objects.requireNonNull(polarity, "polarity");
      return this;
    }

    public Builder minSize(double minSize) {
      values.minSize = Checks.range("min-size", minSize, 0, Double.MAX_VALUE);
      return this;
    }

    public Builder patch(double patch) {
      values.patch = Checks.range("patch", patch, 16, 1e9);
      return this;
    }

    public Builder loss(Loss loss) {
      values.loss = Objects.requireNonNull(loss, "loss");
      return this;
    }

    public Builder split(boolean split) {
      values.split = split;
      return this;
    }

    public Builder diameter(double diameter) {
      values.diameter = OptionalDouble.of(Checks.range("diameter", diameter, 2, 1e6));
      return this;
    }

    public Builder fillHoles(boolean fillHoles) {
      values.fillHoles = fillHoles;
      return this;
    }

    public Builder keepPadding(boolean keepPadding) {
      values.keepPadding = keepPadding;
      return this;
    }

    public Builder coarseness(double coarseness) {
      values.coarseness = Checks.range("coarseness", coarseness, 0.1, 100);
      return this;
    }

    public Builder envelope(Envelope envelope) {
      values.envelope = Objects.requireNonNull(envelope, "envelope");
      return this;
    }

    public Builder solver(Solver solver) {
      values.solver = Objects.requireNonNull(solver, "solver");
      return this;
    }

    public Builder seed(long seed) {
      values.seed = seed;
      return this;
    }

    public Builder subsets(Subsets subsets) {
      values.subsets = Objects.requireNonNull(subsets, "subsets");
      return this;
    }

    public Builder surfaces(int surfaces) {
      values.surfaces = OptionalInt.of((int) Checks.range("surfaces", surfaces, 2, 3));
      return this;
    }

    public Builder grid(double grid) {
      values.grid = OptionalDouble.of(Checks.positive("grid", grid));
      return this;
    }

    public Builder breaks(Breaks breaks) {
      values.breaks = Objects.requireNonNull(breaks, "breaks");
      return this;
    }

    public Builder count(int count) {
      values.count = OptionalInt.of((int) Checks.range("count", count, 0, 1000));
      return this;
    }

    public Builder threads(int threads) {
      values.threads = (int) Checks.range("threads", threads, 1, Double.MAX_VALUE);
      return this;
    }

    public Builder blur(double blur) {
      values.blur = OptionalDouble.of(Checks.range("blur", blur, 0, 50));
      return this;
    }

    public Builder noise(double noise) {
      values.noise = OptionalDouble.of(Checks.positive("noise", noise));
      return this;
    }

    public Builder minJump(double minJump) {
      values.minJump = OptionalDouble.of(Checks.range("min-jump", minJump, 0, Double.MAX_VALUE));
      return this;
    }

    public Builder minSpot(double minSpot) {
      values.minSpot = OptionalDouble.of(Checks.range("min-spot", minSpot, 0, Double.MAX_VALUE));
      return this;
    }

    public Builder background(double background) {
      values.background = OptionalDouble.of(Checks.range("background", background, -1e30, 1e30));
      return this;
    }

    public Builder smoothing(double smoothing) {
      values.smoothing = OptionalDouble.of(Checks.range("smoothing", smoothing, 0.1, 1000));
      return this;
    }

    public Builder curveKnots(double curveKnots) {
      values.curveKnots = OptionalDouble.of(Checks.range("curve-knots", curveKnots, 2, 1e6));
      return this;
    }

    public Builder surfaceKnots(double surfaceKnots) {
      values.surfaceKnots = OptionalDouble.of(Checks.range("surface-knots", surfaceKnots, 4, 1e6));
      return this;
    }

    /** The settings, unless they contradict each other. */
    public Settings build() {
      return Checks.consistent(new Settings(values.clone()));
    }
  }
}
