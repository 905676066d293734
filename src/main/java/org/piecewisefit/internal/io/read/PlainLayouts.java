package org.piecewisefit.internal.io.read;

import java.util.ArrayList;
import java.util.List;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.text.Formats;

/** The images of a TIFF with no description of its axes. Pages of one size are slices. */
final class PlainLayouts {
  /** MetaMorph's tag UIC2, with an entry for each plane. Each begins with the step along Z. */
  private static final int METAMORPH_PLANES = 33629;

  private PlainLayouts() {}

  static List<TiffLayout> read(TiffFile file) {
    List<TiffLayout> layouts = new ArrayList<>();
    for (List<TiffTags> pages : file.images()) {
      TiffTags first = pages.get(0);
      TiffLayout layout =
          first.count(METAMORPH_PLANES) > pages.size()
              ? metaMorph(file, first)
              : slices(file, pages);
      layout.index = layouts.size();
      PixelSizes.readTags(first, layout.calibration);
      layouts.add(layout);
    }
    return layouts;
  }

  static TiffLayout slices(TiffFile file, List<TiffTags> pages) {
    TiffLayout layout =
        new TiffLayout(
            pages.get(0), new Position(1, pages.size(), 1), at -> file.page(pages, at.slice - 1));
    if (!file.isWhole) {
      layout.losses.add("the file is cut short after " + Formats.count(pages.size(), "page"));
    }
    return layout;
  }

  private static TiffLayout metaMorph(TiffFile file, TiffTags first) {
    int count = first.count(METAMORPH_PLANES);
    boolean alongZ = Math.abs(first.fraction(METAMORPH_PLANES)) > 0;
    Position last = alongZ ? new Position(1, count, 1) : new Position(1, 1, count);
    return new TiffLayout(first, last, at -> file.unlistedPage(first, at.plane(last) - 1));
  }
}
