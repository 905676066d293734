package org.piecewisefit.internal.workflow.run;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.measure.plane.Intensities;
import org.piecewisefit.internal.measure.tracks.Link;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.LabelKind;
import org.piecewisefit.internal.workflow.rois.ObjectRois;

/** The fit at one position of a {@link Run}: a plane, or a whole frame in 3D. */
public abstract class PositionFit {
  /** Its number among the positions of its channel, from 1. */
  public final int number;

  /** In 3D, that of the frame's first slice. */
  public final Position position;

  /** By channel and then by object, the values that were measured. */
  final Map<Integer, Map<Integer, Intensities>> measured = new HashMap<>();

  /** By object, its place in a track; empty if objects are not tracked. */
  final Map<Integer, Link> links = new HashMap<>();

  PositionFit(int number, Position position) {
    this.number = number;
    this.position = position;
  }

  /** An object's name in ROIs, meshes and tables: the position's number and its own. */
  public String name(int object) {
    return ObjectRois.name(number, object, position.channel);
  }

  /** The values of a channel that was measured, within one object. */
  public final Intensities intensities(int channel, int object) {
    return measured.get(channel).get(object);
  }

  /** An object's place in its track; none if objects are not tracked. */
  public final Optional<Link> link(int object) {
    return Optional.ofNullable(links.get(object));
  }

  /** One of its planes of a label image of some kind, counted from 0. */
  public RandomAccessibleInterval<IntType> labels(LabelKind kind, int plane) {
    RandomAccessibleInterval<IntType> labels = labels(plane);
    if (kind == LabelKind.TRACKS) {
      Views.flatIterable(labels)
          .forEach(label -> label.set(label.get() == 0 ? 0 : links.get(label.get()).track));
    }
    return labels;
  }

  /** The numbers of its objects. */
  public abstract IntStream objects();

  /** A new image of the objects in one of its planes, counted from 0. */
  abstract RandomAccessibleInterval<IntType> labels(int plane);

  /**
   * One of its planes of the reconstruction, counted from 0: a fitted channel, or in 3D a slice.
   */
  public abstract RandomAccessibleInterval<FloatType> reconstruction(int plane, int upsample);
}
