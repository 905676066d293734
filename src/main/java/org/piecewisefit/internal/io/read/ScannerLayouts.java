package org.piecewisefit.internal.io.read;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.piecewisefit.internal.workflow.input.Lengths;
import org.piecewisefit.internal.workflow.input.Position;

/** The scan in a slide scanner's TIFF, without its smaller copies, its label and its overview. */
final class ScannerLayouts {
  private static final Pattern MICRONS_PER_PIXEL =
      Pattern.compile("\\|\\s*MPP\\s*=\\s*(\\d*[.,]?\\d+)");

  private ScannerLayouts() {}

  /** None unless the file is Aperio's SVS or Akoya's QPTIFF. */
  static Optional<TiffLayout> read(TiffFile file) {
    TiffTags first = file.directories.get(0);
    if (file.description().startsWith("Aperio")) {
      return Optional.of(aperio(file));
    }
    boolean isAkoya =
        first.text(TIFF.TAG_SOFTWARE).startsWith("PerkinElmer-QPI")
            || file.description().contains("<PerkinElmer-QPI-ImageDescription");
    return isAkoya ? Optional.of(akoya(file)) : Optional.empty();
  }

  /** Pages of the scan's size are planes of focus, but for the thumbnail, which has no tiles. */
  private static TiffLayout aperio(TiffFile file) {
    List<TiffTags> pages = new ArrayList<>(fullSize(file));
    int tiles = pages.get(0).count(TIFF.TAG_TILE_OFFSETS);
    pages.removeIf(page -> tiles > 0 && page.count(TIFF.TAG_TILE_OFFSETS) == 0);
    TiffLayout layout = PlainLayouts.slices(file, pages);
    Matcher size = MICRONS_PER_PIXEL.matcher(file.description());
    if (size.find()) {
      Lengths.setPixelSize(layout.calibration, Double.parseDouble(size.group(1).replace(',', '.')));
    }
    return layout;
  }

  /** Pages of the scan's size are channels. */
  private static TiffLayout akoya(TiffFile file) {
    List<TiffTags> pages = fullSize(file);
    TiffLayout layout =
        new TiffLayout(
            pages.get(0), new Position(pages.size(), 1, 1), at -> file.page(pages, at.channel - 1));
    if (pages.get(0).first(TIFF.TAG_RESOLUTION_UNIT, 0) == PixelSizes.CENTIMETRE) {
      PixelSizes.readResolution(pages.get(0), "um", layout.calibration);
    }
    return layout;
  }

  /** The pages with the size of the first, which is the scan. */
  private static List<TiffTags> fullSize(TiffFile file) {
    return file.images().stream()
        .filter(pages -> pages.contains(file.directories.get(0)))
        .findFirst()
        .orElse(file.images().get(0));
  }
}
