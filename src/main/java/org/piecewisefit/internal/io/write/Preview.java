package org.piecewisefit.internal.io.write;

import ij.gui.Roi;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Box;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.result.Polyline;

/** A small picture of a plane with its curves and junctions, written as a PNG with a palette. */
public final class Preview {
  /** Smaller images are enlarged by a whole factor up to this side, and larger ones thinned. */
  private static final int SMALL = 800;

  private static final int LARGE = 2048;

  /** The share of the pixels at each end of the grey scale that is clipped. */
  private static final double CLIPPED = 0.003;

  /** Half the width of a curve, and the radius of a junction, in the picture's pixels. */
  private static final double PEN = 0.65;

  private static final double DOT = 2;

  private static final int GAP = 4;

  private static final int[] CURVE = {255, 200, 0};
  private static final int[] JUNCTION = {0, 200, 255};
  private static final int[] MISSING = {32, 48, 80};

  /**
   * The palette holds the greys; then, for each of some opacities of a curve, its blend with fewer
   * greys; then the colours of junctions and of missing data.
   */
  private static final int GREYS = 160;

  private static final int SHARES = 5;
  private static final int BLENDS = 16;
  private static final int OF_JUNCTION = GREYS + SHARES * BLENDS;
  private static final int OF_MISSING = OF_JUNCTION + 1;

  private final Box box;
  private final double scale;

  /** The plane alone, and with what has been drawn on it. */
  private final byte[] plain;

  private final byte[] pixels;

  public Preview(RandomAccessibleInterval<? extends RealType<?>> plane) {
    this(plane, Collections.emptyList(), 1);
  }

  /** A plane with some curves, at one over a number of the usual size. */
  public Preview(
      RandomAccessibleInterval<? extends RealType<?>> plane,
      List<? extends Polyline> curves,
      int reduction) {
    long side = Math.max(plane.dimension(0), plane.dimension(1)) * reduction;
    int zoom = (int) Math.max(1, SMALL / side);
    int thinning = thinning(side);
    RandomAccessibleInterval<? extends RealType<?>> shown =
        thinning == 1 ? plane : Views.subsample(plane, thinning);
    box = new Box(0, 0, zoom * (int) shown.dimension(0), zoom * (int) shown.dimension(1));
    scale = (double) zoom / thinning;
    plain = enlarge(greys(values(shown)), zoom);
    pixels = plain.clone();
    curves.forEach(this::draw);
  }

  /** A fitted plane with its curves and cells, and a dot for each junction and spot. */
  public static Preview of(Planes image, PlaneFit plane, int reduction) {
    Preview preview = new Preview(image.read(plane.position), plane.fit.curves(), reduction);
    plane.fit.junctions().forEach(junction -> preview.dot(junction.x(), junction.y()));
    plane
        .objects()
        .forEach(
            region -> {
              plane.cell(region).ifPresent(cell -> cell.rings().forEach(preview::draw));
              plane.spots(region).forEach(spot -> preview.dot(spot.x(), spot.y()));
            });
    return preview;
  }

  /** A plane with the ROIs of objects, cells and spots. */
  public static Preview of(
      RandomAccessibleInterval<? extends RealType<?>> plane, List<Roi> rois, int reduction) {
    Preview preview =
        new Preview(
            plane,
            rois.stream()
                .filter(Roi::isArea)
                .flatMap(roi -> Rois.rings(roi).stream())
                .collect(Collectors.toList()),
            reduction);
    rois.stream()
        .filter(roi -> !roi.isArea())
        .flatMap(roi -> Stream.of(Rois.corners(roi)))
        .forEach(spot -> preview.dot(spot.x, spot.y));
    return preview;
  }

  /** Writes previews of one size in rows of some number, with gaps between them. */
  static void write(List<Preview> previews, int columns, Path file) throws IOException {
    Box one = previews.get(0).box;
    int rows = (previews.size() - 1) / columns + 1;
    Box all = new Box(0, 0, columns * (one.width + GAP) - GAP, rows * (one.height + GAP) - GAP);
    byte[] sheet = new byte[all.size()];
    Arrays.fill(sheet, (byte) OF_MISSING);
    for (int k = 0; k < previews.size(); k++) {
      for (int y = 0; y < one.height; y++) {
        System.arraycopy(
            previews.get(k).pixels,
            y * one.width,
            sheet,
            all.index(k % columns * (one.width + GAP), k / columns * (one.height + GAP) + y),
            one.width);
      }
    }
    PalettePng.write(file, all.width, sheet, palette());
  }

  /** Whether a stored preview is that of a plane: wherever nothing is drawn, it has its greys. */
  public static boolean shows(Path file, RandomAccessibleInterval<? extends RealType<?>> plane)
      throws IOException {
    Preview own = new Preview(plane);
    BufferedImage stored = ImageIO.read(new ByteArrayInputStream(Files.readAllBytes(file)));
    if (stored == null
        || stored.getWidth() != own.box.width
        || stored.getHeight() != own.box.height) {
      return false;
    }
    int[] indices =
        stored.getRaster().getSamples(0, 0, own.box.width, own.box.height, 0, (int[]) null);
    return IntStream.range(0, indices.length)
        .allMatch(
            i ->
                indices[i] >= GREYS
                    || Math.abs(indices[i] - Byte.toUnsignedInt(own.plain[i])) <= 1);
  }

  /** Of how many pixels each way one is shown, for an image with a longer side. */
  public static int thinning(long side) {
    return (int) ((side - 1) / LARGE + 1);
  }

  /** Draws a point of a curve. */
  public void mark(double x, double y) {
    draw(scale * x, scale * y, scale * x, scale * y);
  }

  public void write(Path file) throws IOException {
    PalettePng.write(file, box.width, pixels, palette());
  }

  private static float[] values(RandomAccessibleInterval<? extends RealType<?>> plane) {
    float[] values = Images.floats(plane).clone();
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.isFinite(values[i]) ? values[i] : Float.NaN;
    }
    return values;
  }

  private static byte[] greys(float[] values) {
    double[] sample = Quantiles.sample(values);
    double black = Quantiles.of(sample, CLIPPED);
    double gain = GREYS / (Quantiles.of(sample, 1 - CLIPPED) - black);
    byte[] greys = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      int grey = Math.max(0, Math.min(GREYS - 1, (int) ((values[i] - black) * gain)));
      greys[i] = (byte) (Float.isNaN(values[i]) ? OF_MISSING : grey);
    }
    return greys;
  }

  private byte[] enlarge(byte[] small, int zoom) {
    if (zoom == 1) {
      return small;
    }
    byte[] large = new byte[box.size()];
    box.forEach((x, y, i) -> large[i] = small[y / zoom * (box.width / zoom) + x / zoom]);
    return large;
  }

  private void draw(Polyline curve) {
    for (int k = 1; k < curve.size(); k++) {
      draw(scale * curve.x(k - 1), scale * curve.y(k - 1), scale * curve.x(k), scale * curve.y(k));
    }
  }

  private void draw(double x0, double y0, double x1, double y1) {
    Box near =
        Box.around(
                Math.min(x0, x1) - PEN,
                Math.min(y0, y1) - PEN,
                Math.max(x0, x1) + PEN,
                Math.max(y0, y1) + PEN)
            .intersect(box);
    for (int y = near.y0; y < near.y1(); y++) {
      for (int x = near.x0; x < near.x1(); x++) {
        tint(box.index(x, y), PEN + 0.5 - Line2D.ptSegDist(x0, y0, x1, y1, x + 0.5, y + 0.5));
      }
    }
  }

  /** Gives a pixel a share of the curves' colour, unless it has more. */
  private void tint(int pixel, double share) {
    int level = Math.min(SHARES, (int) (share * SHARES + 0.5));
    int grey = Byte.toUnsignedInt(plain[pixel]);
    int blend = GREYS + (level - 1) * BLENDS + (grey == OF_MISSING ? 0 : grey * BLENDS / GREYS);
    if (level > 0 && (pixels[pixel] == plain[pixel] || blend > Byte.toUnsignedInt(pixels[pixel]))) {
      pixels[pixel] = (byte) blend;
    }
  }

  /** Draws a dot at a point of the plane. */
  private void dot(double planeX, double planeY) {
    double x = scale * planeX;
    double y = scale * planeY;
    Box.around(x - DOT, y - DOT, x + DOT, y + DOT)
        .intersect(box)
        .forEach(
            (i, j, unused) -> {
              if (Math.hypot(i + 0.5 - x, j + 0.5 - y) <= DOT) {
                pixels[box.index(i, j)] = (byte) OF_JUNCTION;
              }
            });
  }

  private static byte[] palette() {
    byte[] palette = new byte[3 * (OF_MISSING + 1)];
    for (int k = 0; k < GREYS; k++) {
      mix(palette, k, k / (GREYS - 1.0), CURVE, 0);
    }
    for (int k = 0; k < SHARES * BLENDS; k++) {
      int level = k / BLENDS + 1;
      mix(palette, GREYS + k, (k % BLENDS + 0.5) / BLENDS, CURVE, (double) level / SHARES);
    }
    mix(palette, OF_JUNCTION, 0, JUNCTION, 1);
    mix(palette, OF_MISSING, 0, MISSING, 1);
    return palette;
  }

  /** Sets an entry to a share of a colour over a grey, both from 0 to 1. */
  private static void mix(byte[] palette, int entry, double grey, int[] colour, double share) {
    for (int k = 0; k < 3; k++) {
      palette[3 * entry + k] = (byte) Math.round((1 - share) * 255 * grey + share * colour[k]);
    }
  }
}
