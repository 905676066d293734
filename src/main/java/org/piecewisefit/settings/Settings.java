package org.piecewisefit.settings;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The settings of a fit. A value that is absent is chosen from the data. Immutable. */
public final class Settings {
  /** A private copy of the builder, which is never changed. */
  private final Builder given;

  private Settings(Builder given) {
    this.given = given;
  }

  /** The settings that need no tuning. */
  public static Settings defaults() {
    return builder().build();
  }

  /** A builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** A builder that starts from these settings. */
  public Builder toBuilder() {
    return given.copy();
  }

  /** What the image is taken to show; {@link Model#JUMP} by default. */
  public Model model() {
    return given.model;
  }

  /**
   * What marks a curve, for {@link Model#JUMP} and {@link Model#REGIONS}; {@link Border#STEP} by
   * default.
   */
  public Border border() {
    return given.border;
  }

  /** Whether curves may have sharp corners; not by default. */
  public boolean corners() {
    return given.corners;
  }

  /** What a pixel's value means; {@link Sampling#AREA} by default. */
  public Sampling sampling() {
    return given.sampling;
  }

  /** Which objects are outlined; {@link Polarity#AUTO} by default. */
  public Polarity polarity() {
    return given.polarity;
  }

  /** The least area of an object or a hole, in square pixels; 10 by default. */
  public double minSize() {
    return given.minSize;
  }

  /**
   * About the side, in pixels, of the patches in which large pieces and long curves are fitted,
   * from 16 up; 384 by default.
   */
  public double patch() {
    return given.patch;
  }

  /** What a residual costs; {@link Loss#L2} by default. */
  public Loss loss() {
    return given.loss;
  }

  /** Whether objects that touch are separated, for {@link Model#JUMP}; not by default. */
  public boolean split() {
    return given.split;
  }

  /** For {@link Model#JUMP}: a hint of the objects' typical diameter, in pixels, from 2 up. */
  public OptionalDouble diameter() {
    return given.diameter;
  }

  /** For {@link Model#JUMP}: whether objects have no holes. By default the data decide. */
  public boolean fillHoles() {
    return given.fillHoles;
  }

  /** Whether constant padding, seams and data bars are fitted. By default they are missing data. */
  public boolean keepPadding() {
    return given.keepPadding;
  }

  /** For {@link Model#REGIONS}: above 1, the default, for fewer regions; below for more. */
  public double coarseness() {
    return given.coarseness;
  }

  /** For {@link Model#CREASE}: which surface is visible; {@link Envelope#AUTO} by default. */
  public Envelope envelope() {
    return given.envelope;
  }

  /** How the curves are sought; {@link Solver#GRADIENT} by default. */
  public Solver solver() {
    return given.solver;
  }

  /** The seed of {@link Solver#EVOLUTION}; 1 by default. */
  public long seed() {
    return given.seed;
  }

  /** The point samples to which the pieces are fitted; {@link Subsets#ALL} by default. */
  public Subsets subsets() {
    return given.subsets;
  }

  /** For {@link Model#CREASE}: the number of surfaces, 2 or 3. */
  public OptionalInt surfaces() {
    return given.surfaces;
  }

  /** For scattered points: the side of the grid's pixels, in the points' unit. */
  public OptionalDouble grid() {
    return given.grid;
  }

  /** For a profile: the kinds of break that are sought; {@link Breaks#AUTO} by default. */
  public Breaks breaks() {
    return given.breaks;
  }

  /** For a profile: the number of breaks. */
  public OptionalInt count() {
    return given.count;
  }

  /** The number of threads, which never changes the result; one for each core by default. */
  public int threads() {
    return given.threads;
  }

  /** The standard deviation of the optics' Gaussian blur, in pixels, from 0 to 50. */
  public OptionalDouble blur() {
    return given.blur;
  }

  /** The standard deviation of a pixel's noise, in the unit of the pixel values. */
  public OptionalDouble noise() {
    return given.noise;
  }

  /** The least jump that counts as an edge, in the unit of the pixel values. */
  public OptionalDouble minJump() {
    return given.minJump;
  }

  /** The length over which curves are smoothed, in pixels, from 0.1 to 1000. */
  public OptionalDouble smoothing() {
    return given.smoothing;
  }

  /** The knot spacing of the selectors, in pixels, from 2 up. */
  public OptionalDouble curveKnots() {
    return given.curveKnots;
  }

  /** The knot spacing of the pieces, in pixels, from 4 up. */
  public OptionalDouble surfaceKnots() {
    return given.surfaceKnots;
  }

  /**
   * Collects settings, which {@link Settings} describes. A value out of range throws an {@code
   * IllegalArgumentException} that names the option.
   */
  public static final class Builder {
    private Model model = Model.JUMP;
    private Border border = Border.STEP;
    private boolean corners;
    private Sampling sampling = Sampling.AREA;
    private Polarity polarity = Polarity.AUTO;
    private double minSize = 10;
    private double patch = 384;
    private Loss loss = Loss.L2;
    private boolean split;
    private OptionalDouble diameter = OptionalDouble.empty();
    private boolean fillHoles;
    private boolean keepPadding;
    private double coarseness = 1;
    private Envelope envelope = Envelope.AUTO;
    private Solver solver = Solver.GRADIENT;
    private long seed = 1;
    private Subsets subsets = Subsets.ALL;
    private OptionalInt surfaces = OptionalInt.empty();
    private OptionalDouble grid = OptionalDouble.empty();
    private Breaks breaks = Breaks.AUTO;
    private OptionalInt count = OptionalInt.empty();
    private int threads = Runtime.getRuntime().availableProcessors();
    private OptionalDouble blur = OptionalDouble.empty();
    private OptionalDouble noise = OptionalDouble.empty();
    private OptionalDouble minJump = OptionalDouble.empty();
    private OptionalDouble smoothing = OptionalDouble.empty();
    private OptionalDouble curveKnots = OptionalDouble.empty();
    private OptionalDouble surfaceKnots = OptionalDouble.empty();

    private Builder() {}

    public Builder model(Model model) {
      this.model = Objects.requireNonNull(model, "model");
      return this;
    }

    public Builder border(Border border) {
      this.border = Objects.requireNonNull(border, "border");
      return this;
    }

    public Builder corners(boolean corners) {
      this.corners = corners;
      return this;
    }

    public Builder sampling(Sampling sampling) {
      this.sampling = Objects.requireNonNull(sampling, "sampling");
      return this;
    }

    public Builder polarity(Polarity polarity) {
      this.polarity = Objects.requireNonNull(polarity, "polarity");
      return this;
    }

    public Builder minSize(double minSize) {
      this.minSize = Checks.range("min-size", minSize, 0, Double.MAX_VALUE);
      return this;
    }

    public Builder patch(double patch) {
      this.patch = Checks.range("patch", patch, 16, 1e9);
      return this;
    }

    public Builder loss(Loss loss) {
      this.loss = Objects.requireNonNull(loss, "loss");
      return this;
    }

    public Builder split(boolean split) {
      this.split = split;
      return this;
    }

    public Builder diameter(double diameter) {
      this.diameter = OptionalDouble.of(Checks.range("diameter", diameter, 2, 1e6));
      return this;
    }

    public Builder fillHoles(boolean fillHoles) {
      this.fillHoles = fillHoles;
      return this;
    }

    public Builder keepPadding(boolean keepPadding) {
      this.keepPadding = keepPadding;
      return this;
    }

    public Builder coarseness(double coarseness) {
      this.coarseness = Checks.range("coarseness", coarseness, 0.1, 100);
      return this;
    }

    public Builder envelope(Envelope envelope) {
      this.envelope = Objects.requireNonNull(envelope, "envelope");
      return this;
    }

    public Builder solver(Solver solver) {
      this.solver = Objects.requireNonNull(solver, "solver");
      return this;
    }

    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    public Builder subsets(Subsets subsets) {
      this.subsets = Objects.requireNonNull(subsets, "subsets");
      return this;
    }

    public Builder surfaces(int surfaces) {
      this.surfaces = OptionalInt.of((int) Checks.range("surfaces", surfaces, 2, 3));
      return this;
    }

    public Builder grid(double grid) {
      this.grid = OptionalDouble.of(Checks.positive("grid", grid));
      return this;
    }

    public Builder breaks(Breaks breaks) {
      this.breaks = Objects.requireNonNull(breaks, "breaks");
      return this;
    }

    public Builder count(int count) {
      this.count = OptionalInt.of((int) Checks.range("count", count, 0, 1000));
      return this;
    }

    public Builder threads(int threads) {
      this.threads = (int) Checks.range("threads", threads, 1, Double.MAX_VALUE);
      return this;
    }

    public Builder blur(double blur) {
      this.blur = OptionalDouble.of(Checks.range("blur", blur, 0, 50));
      return this;
    }

    public Builder noise(double noise) {
      this.noise = OptionalDouble.of(Checks.positive("noise", noise));
      return this;
    }

    public Builder minJump(double minJump) {
      this.minJump = OptionalDouble.of(Checks.range("min-jump", minJump, 0, Double.MAX_VALUE));
      return this;
    }

    public Builder smoothing(double smoothing) {
      this.smoothing = OptionalDouble.of(Checks.range("smoothing", smoothing, 0.1, 1000));
      return this;
    }

    public Builder curveKnots(double curveKnots) {
      this.curveKnots = OptionalDouble.of(Checks.range("curve-knots", curveKnots, 2, 1e6));
      return this;
    }

    public Builder surfaceKnots(double surfaceKnots) {
      this.surfaceKnots = OptionalDouble.of(Checks.range("surface-knots", surfaceKnots, 4, 1e6));
      return this;
    }

    /** The settings, unless they contradict each other. */
    public Settings build() {
      return Checks.consistent(new Settings(copy()));
    }

    private Builder copy() {
      Builder copy = new Builder();
      copy.model = model;
      copy.border = border;
      copy.corners = corners;
      copy.sampling = sampling;
      copy.polarity = polarity;
      copy.minSize = minSize;
      copy.threads = threads;
      copy.count = count;
      copy.breaks = breaks;
      copy.grid = grid;
      copy.surfaces = surfaces;
      copy.subsets = subsets;
      copy.seed = seed;
      copy.solver = solver;
      copy.envelope = envelope;
      copy.coarseness = coarseness;
      copy.split = split;
      copy.diameter = diameter;
      copy.fillHoles = fillHoles;
      copy.keepPadding = keepPadding;
      copy.loss = loss;
      copy.patch = patch;
      copy.blur = blur;
      copy.noise = noise;
      copy.minJump = minJump;
      copy.smoothing = smoothing;
      copy.curveKnots = curveKnots;
      copy.surfaceKnots = surfaceKnots;
      return copy;
    }
  }
}
