package org.piecewisefit.internal.core.optics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.piecewisefit.internal.core.geometry.Outline;
import org.piecewisefit.internal.core.geometry.Outline.Segment;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.GaussianFilter;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.core.spline.ScalarField;

/**
 * Images regions that thin out towards the background. The coverage is the region's {@link
 * Thickness} under a Gaussian blur, so the rest of the model is that of a step. Lengths are in
 * pixels.
 */
public final class RoundRimPsf implements Psf {
  /**
   * A footprint is a sum over layers of the rim. Each is this many edge widths deep, or this share
   * of its own depth if that is more.
   */
  private static final double LAYER_PER_WIDTH = 1.5;

  private static final double LAYER_PER_DEPTH = 0.25;

  private final Psf optics;
  private final RimShape shape;

  /** With a Gaussian for area samples. */
  public RoundRimPsf(Psf optics, RimShape shape) {
    this.optics = optics;
    this.shape = shape;
  }

  @Override
  public double blur() {
    return optics.blur();
  }

  @Override
  public double width() {
    return optics.width();
  }

  @Override
  public Psf withWidth(double width) {
    return new RoundRimPsf(optics.withWidth(width), shape);
  }

  @Override
  public boolean integratesArea() {
    return true;
  }

  @Override
  public Box bounds(Outline outline) {
    return optics.bounds(outline);
  }

  @Override
  public List<Segment> segments(Outline outline) {
    return optics.segments(outline);
  }

  @Override
  public Optional<ScalarField> thickness(Outline outline) {
    return Optional.of(new Thickness(outline, shape));
  }

  @Override
  public float[] coverage(Outline outline, Box box) {
    Box near = box.grow(1 + (int) (3 * blur()));
    Raster sharp = new Raster(near, GaussianPsf.SHARP.coverage(outline, near));
    float[] thickness = new Thickness(outline, shape).render(near, 1);
    for (int i = 0; i < thickness.length; i++) {
      sharp.values[i] *= thickness[i];
    }
    float[] shares =
        new Raster(near, new GaussianFilter(sharp, sampledBlur()).smooth(sharp.values))
            .on(box)
            .values;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = shares[i] < 1e-5f ? 0 : shares[i] > 1 - 1e-5f ? 1 : shares[i];
    }
    return shares;
  }

  /**
   * The sigma whose samples have the blur's variance. Those of a narrow Gaussian have too little.
   */
  private double sampledBlur() {
    double variance = blur() * blur();
    return variance > 0.25 ? blur() : Math.sqrt(0.5 / Math.log(2 * (1 - variance) / variance));
  }

  /** The layers are shorter further in, as those of a disc are. */
  @Override
  public Footprint footprint(Segment segment, Box box) {
    if (segment.neighbour != 0) {
      return optics.footprint(segment, box);
    }
    Layers layers = new Layers();
    double radius = shape.radius;
    for (double from = 0, to; from < radius; from = to) {
      to = from + Math.max(LAYER_PER_WIDTH * width(), LAYER_PER_DEPTH * from);
      // The mean depth of the layer's rise, which goes as the root of the depth.
      double depth = Math.min(radius, (from + Math.sqrt(from * to) + to) / 3);
      double rise = shape.at(to) - shape.at(from);
      layers.footprints.add(optics.footprint(segment.movedOut(-depth), box));
      layers.factors.add(rise * (1 - depth / radius));
    }
    return layers;
  }

  /** A weighted sum of footprints. */
  private static final class Layers implements Footprint {
    final List<Footprint> footprints = new ArrayList<>();
    final List<Double> factors = new ArrayList<>();

    @Override
    public Box box() {
      return footprints.stream().map(Footprint::box).reduce(Box::union).get();
    }

    @Override
    public void addTo(float[] values, double factor) {
      for (int k = 0; k < footprints.size(); k++) {
        footprints.get(k).addTo(values, factor * factors.get(k));
      }
    }

    @Override
    public double sum(float[] values) {
      double sum = 0;
      for (int k = 0; k < footprints.size(); k++) {
        sum += factors.get(k) * footprints.get(k).sum(values);
      }
      return sum;
    }
  }
}
