package org.piecewisefit.internal.ui.commands;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.imglib2.RandomAccessible;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.logic.BoolType;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.ObjectRois;

/**
 * The outlines that corrections have removed from a plane or added to it. A lesson takes them as
 * checked, and the fit after it keeps them as they are. They are held in a property of the image,
 * which survives saving.
 */
final class CorrectedAreas {
  private final ImagePlus image;
  private final String key;

  CorrectedAreas(ImagePlus image, Position at) {
    this.image = image;
    key = key(at);
  }

  /** The property for a plane. */
  static String key(Position at) {
    return Overlays.tag(Corrections.CORRECTED, at).replace(' ', '-');
  }

  void add(Stream<Roi> outlines) {
    String all =
        Stream.concat(codes(), outlines.map(ObjectRois::bareCopy).map(Overlays::encode))
            .collect(Collectors.joining(" "));
    image.setProp(key, all.isEmpty() ? null : all);
  }

  /** Whether each pixel lies in one of them. */
  RandomAccessible<BoolType> pixels() {
    ImageProcessor mask = mask();
    return new FunctionRandomAccessible<>(
        2,
        (at, value) -> value.set(mask.getPixel(at.getIntPosition(0), at.getIntPosition(1)) != 0),
        BoolType::new);
  }

  /** Those of some numbered objects that lie mostly in them. */
  NavigableMap<Integer, Roi> within(NavigableMap<Integer, Roi> objects) {
    ImageProcessor mask = mask();
    NavigableMap<Integer, Roi> within = new TreeMap<>(objects);
    within
        .values()
        .removeIf(
            object ->
                Stream.of(object.getContainedPoints())
                        .mapToInt(pixel -> mask.getPixel(pixel.x, pixel.y))
                        .average()
                        .orElse(0)
                    <= 0.5);
    return within;
  }

  private ImageProcessor mask() {
    ImageProcessor mask = new ByteProcessor(image.getWidth(), image.getHeight());
    mask.setValue(1);
    codes().map(Overlays::decode).forEach(mask::fill);
    return mask;
  }

  private Stream<String> codes() {
    return image.getProp(key) == null ? Stream.empty() : Stream.of(image.getProp(key).split(" "));
  }
}
