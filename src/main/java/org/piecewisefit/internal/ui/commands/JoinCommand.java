package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.piecewisefit.internal.measure.tracks.Sighting;
import org.piecewisefit.internal.workflow.options.Option;
import org.piecewisefit.internal.workflow.options.OptionValues;
import org.piecewisefit.internal.workflow.rois.ObjectRois;
import org.piecewisefit.internal.workflow.rois.TrackedRois;
import org.scijava.plugin.Parameter;

/** Has the selected object go on with a track that has an object in an earlier frame. */
public abstract class JoinCommand implements MenuCommand {
  @Parameter(
      label = "Track",
      description =
          "The number of the track that the selected object goes on with. auto is the nearest one that has ended before this frame.",
      persist = false)
  private String track = OptionValues.AUTO;

  @Parameter(
      label = "As a daughter",
      description =
          "The track divides: the selected object and the one that goes on with the track are its daughters. auto is then the nearest track.",
      persist = false)
  private boolean daughter;

  @Parameter private ImagePlus image;

  @Override
  public final List<Option> options() {
    return Option.of(this);
  }

  @Override
  public final void takeInput(ImagePlus active) {
    image = Windows.open(active);
    ObjectChoice.tracked(image);
  }

  @Override
  public final void check() {
    predecessor(new Corrections(image));
  }

  @Override
  public final void run() {
    Corrections corrections = new Corrections(image);
    Sighting earlier = predecessor(corrections);
    Set<Integer> followers =
        new HashSet<>(Collections.singleton(ObjectRois.number(ObjectChoice.tracked(image))));
    int mother =
        ObjectRois.track(
            TrackDisplay.frames(image, corrections.position.channel, Overlays.fitted(image))
                .get(earlier.frame)
                .get(earlier.number));
    corrections.display.objects().values().stream()
        .filter(roi -> daughter && ObjectRois.track(roi) == mother)
        .forEach(roi -> followers.add(ObjectRois.number(roi)));
    corrections.link(followers, earlier.frame, earlier.number);
  }

  /** The last object of the wanted track before the frame that is shown. */
  private Sighting predecessor(Corrections corrections) {
    int now = corrections.position.frame;
    Sighting own = TrackedRois.sighting(ObjectChoice.tracked(image), now, image.getCalibration());
    Map<Integer, Sighting> ends = new HashMap<>();
    boolean isAuto = track.equalsIgnoreCase(OptionValues.AUTO);
    TrackDisplay.frames(image, corrections.position.channel, Overlays.fitted(image))
        .forEach(
            (frame, objects) ->
                objects
                    .values()
                    .forEach(
                        roi -> {
                          if (frame < now) {
                            ends.put(
                                ObjectRois.track(roi),
                                TrackedRois.sighting(roi, frame, image.getCalibration()));
                          } else if (isAuto && !daughter) {
                            ends.remove(ObjectRois.track(roi));
                          }
                        }));
    if (daughter) {
      ends.values().removeIf(end -> isAuto && end.frame < now - 1);
      ends.remove(ObjectRois.track(ObjectChoice.tracked(image)));
    }
    if (!isAuto) {
      ends.keySet().retainAll(Collections.singleton(OptionValues.whole("track", track)));
    }
    return ends.values().stream()
        .min(
            Comparator.comparingDouble(
                end -> Math.hypot(end.centre(0) - own.centre(0), end.centre(1) - own.centre(1))))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    isAuto
                        ? "no track ends before this frame: give the number of one"
                        : "track " + track + " has no object before this frame"));
  }
}
