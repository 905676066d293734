package org.piecewisefit.internal.io.read;

import ij.measure.Calibration;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Raster;
import org.piecewisefit.internal.workflow.input.ColourMixture;
import org.piecewisefit.internal.workflow.input.ColourPlanes;
import org.piecewisefit.internal.workflow.input.Colours;
import org.piecewisefit.internal.workflow.input.Palette;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.input.Series;

/** The planes of one image of a TIFF, each read from its file when it is asked for. */
final class TiffPlanes implements Planes {
  /**
   * Where only windows are read, colours are weighted by so many patches each way, with this side.
   */
  private static final int PATCHES = 12;

  private static final int PATCH = 12;

  /** The side of the part of a plane by which its palette is judged. */
  private static final int JUDGED = 4096;

  /**
   * Of more planes than this, a file that is cut short is refused whole if it has under so many
   * bytes for each.
   */
  private static final int MANY_PLANES = 10_000;

  private static final int MIN_PLANE_BYTES = 16;

  private final TiffLayout layout;
  private final TiffPage sample;
  private final boolean asLabels;

  /** Whether a pixel is a colour, as three samples or as an index into a list of colours. */
  private final boolean isColour;

  private final int channelsInPage;
  private final Box window;

  /** Whether it is a part of other planes. */
  private final boolean isWindow;

  /** Weights the colours of whole planes, and those of windows. */
  private final ColourMixture mixture;

  private final ColourMixture ofPatches;

  private TiffPlanes(TiffFile file, TiffLayout layout, boolean asLabels) throws IOException {
    this.layout = layout;
    this.asLabels = asLabels;
    double planes = (double) layout.last.channel * layout.last.slice * layout.last.frame;
    if (planes > MANY_PLANES
        && planes * MIN_PLANE_BYTES > (double) file.size * (layout.otherFiles.size() + 1)) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "the file's description is damaged: it claims %.0f planes, which %d bytes cannot hold",
              planes,
              file.size));
    }
    sample = new TiffPage(file, layout.sample, 0);
    window = new Box(0, 0, width(), height());
    isWindow = false;
    isColour =
        (!asLabels && hasColourList())
            || (sample.isRgb() && (asLabels || !layout.samplesAreChannels));
    channelsInPage = isColour ? 1 : sample.channels();
    mixture = new ColourMixture(width() * height(), last(), at -> samples(at, window));
    ofPatches = new ColourMixture(PATCHES * PATCHES * PATCH * PATCH, last(), this::patches);
  }

  private TiffPlanes(TiffPlanes whole, Box window) {
    layout = whole.layout;
    asLabels = whole.asLabels;
    sample = whole.sample;
    isColour = whole.isColour;
    channelsInPage = whole.channelsInPage;
    ofPatches = whole.ofPatches;
    mixture = ofPatches;
    this.window = window;
    isWindow = true;
  }

  static List<Series> series(TiffFile file, boolean asLabels) throws IOException {
    List<Series> all = new ArrayList<>();
    for (TiffLayout layout : layouts(file)) {
      Set<Path> files = new TreeSet<>(layout.otherFiles);
      files.add(file.path);
      files.removeIf(path -> !Files.isRegularFile(path));
      all.add(
          new Series(
              new ArrayList<>(files),
              layout.index,
              layout.warnings,
              layout.losses,
              () -> new TiffPlanes(file, layout, asLabels)));
    }
    return all;
  }

  private static List<TiffLayout> layouts(TiffFile file) throws IOException {
    if (ImageJLayout.describes(file)) {
      return Collections.singletonList(ImageJLayout.read(file));
    } else if (OmeLayouts.describes(file)) {
      return OmeLayouts.read(file);
    }
    if (LsmLayouts.describes(file)) {
      return LsmLayouts.read(file);
    }
    Optional<TiffLayout> scan = ScannerLayouts.read(file);
    Optional<TiffLayout> known = scan.isPresent() ? scan : ShapedLayout.read(file);
    return known.map(Collections::singletonList).orElseGet(() -> PlainLayouts.read(file));
  }

  @Override
  public int width() {
    return sample.width;
  }

  @Override
  public int height() {
    return sample.height;
  }

  @Override
  public Position last() {
    return new Position(layout.last.channel * channelsInPage, layout.last.slice, layout.last.frame);
  }

  @Override
  public Calibration calibration() {
    return layout.calibration;
  }

  @Override
  public RandomAccessibleInterval<? extends RealType<?>> read(Position at) {
    if (isColour) {
      float[] values =
          asLabels
              ? Colours.labels(window.size(), samples(at, window))
              : isWindow
                  ? mixture.values(at, window.size(), samples(at, window))
                  : mixture.values(at);
      return Images.of(new Raster(window, values));
    }
    try {
      RandomAccessibleInterval<? extends RealType<?>> plane =
          page(at).read((at.channel - 1) % channelsInPage, window);
      if (calibration().calibrated()) {
        for (RealType<?> pixel : Views.flatIterable(plane)) {
          pixel.setReal(calibration().getCValue(pixel.getRealDouble()));
        }
      }
      return plane;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean hasColourList() throws IOException {
    Optional<Palette> palette = sample.palette().filter(colours -> !colours.isLookupTable());
    if (!palette.isPresent() || !layout.hasLookupTable) {
      return palette.isPresent();
    }
    float[] indices = sample.floats(0, window.intersect(new Box(0, 0, JUDGED, JUDGED)));
    return palette.get().isQuantisationOf(indices.length, i -> (int) indices[i]);
  }

  @Override
  public Optional<ColourPlanes> colours() {
    return isColour
        ? Optional.of(new ColourPlanes(this, mixture, window, at -> samples(at, window)))
        : Optional.empty();
  }

  @Override
  public double time(int frame) {
    return layout.times.length > 0 ? layout.times[frame - 1] : Planes.super.time(frame);
  }

  @Override
  public Planes within(Box part) {
    return new TiffPlanes(this, part);
  }

  /** The colours of some small patches that are spread over a plane, one patch after another. */
  private IntToDoubleFunction patches(Position at) {
    Box frame = new Box(0, 0, width(), height());
    List<IntToDoubleFunction> patches = new ArrayList<>();
    for (int k = 0; k < PATCHES * PATCHES; k++) {
      Box patch =
          new Box(
                  (int) ((k % PATCHES + 0.5) / PATCHES * (width() - PATCH)),
                  (int) ((Math.floorDiv(k, PATCHES) + 0.5) / PATCHES * (height() - PATCH)),
                  PATCH,
                  PATCH)
              .intersect(frame);
      IntToDoubleFunction own = samples(at, patch);
      patches.add(i -> own.applyAsDouble(i % (3 * patch.size())));
    }
    return i -> patches.get(i / (3 * PATCH * PATCH)).applyAsDouble(i);
  }

  private IntToDoubleFunction samples(Position at, Box part) {
    try {
      return page(at).colours(part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private TiffPage page(Position at) throws IOException {
    TiffPage page =
        layout.pages.at(new Position((at.channel - 1) / channelsInPage + 1, at.slice, at.frame));
    if (page.width != width() || page.height != height() || page.channels() != sample.channels()) {
      throw new IOException("its page differs in size from the others");
    }
    return page;
  }
}
