package org.piecewisefit.internal.io.write;

import ij.gui.Roi;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.core.image.Images;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.run.PlaneFit;
import org.piecewisefit.result.Polyline;

/** A small picture of a plane with its curves and junctions. */
public final class Preview {
  /** Smaller images are enlarged by a whole factor up to this side, and larger ones thinned. */
  private static final int SMALL = 800;

  private static final int LARGE = 2048;

  /** The share of the pixels at each end of the grey scale that is clipped. */
  private static final double CLIPPED = 0.003;

  /** The width of a curve, and the diameter of a dot, in the picture's pixels. */
  private static final double PEN = 1.3;

  private static final double DOT = 4;
  private static final int GAP = 4;
  private static final Color CURVE = new Color(255, 200, 0);
  private static final Color JUNCTION = new Color(0, 200, 255);
  private static final Color MISSING = new Color(32, 48, 80);

  private final BufferedImage picture;

  /** It draws in the plane's coordinates. */
  private final Graphics2D pen;

  private final double scale;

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
    int width = (int) shown.dimension(0);
    int height = (int) shown.dimension(1);
    BufferedImage small = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    small.getRaster().setDataElements(0, 0, width, height, greys(Images.floats(shown)));
    picture = new BufferedImage(zoom * width, zoom * height, BufferedImage.TYPE_3BYTE_BGR);
    scale = (double) zoom / thinning;
    pen = picture.createGraphics();
    pen.drawImage(small, 0, 0, zoom * width, zoom * height, null);
    pen.scale(scale, scale);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setStroke(
        new BasicStroke((float) (PEN / scale), BasicStroke.CAP_ROUND, BasicStroke.JOIN_BEVEL));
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
    int width = previews.get(0).picture.getWidth() + GAP;
    int height = previews.get(0).picture.getHeight() + GAP;
    int rows = (previews.size() - 1) / columns + 1;
    BufferedImage sheet =
        new BufferedImage(columns * width - GAP, rows * height - GAP, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = sheet.createGraphics();
    graphics.setColor(MISSING);
    graphics.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
    for (int k = 0; k < previews.size(); k++) {
      graphics.drawImage(previews.get(k).picture, k % columns * width, k / columns * height, null);
    }
    try (OutputStream out = Files.newOutputStream(file);
        ImageOutputStream buffer = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(sheet, "png", buffer);
    }
  }

  /** Of how many pixels each way one is shown, for an image with a longer side. */
  public static int thinning(long side) {
    return (int) ((side - 1) / LARGE + 1);
  }

  /** Draws a point of a curve. */
  public void mark(double x, double y) {
    dot(x, y, PEN, CURVE);
  }

  public void write(Path file) throws IOException {
    write(Collections.singletonList(this), 1, file);
  }

  private static int[] greys(float[] values) {
    double[] sample = Arrays.stream(Quantiles.sample(values)).filter(Double::isFinite).toArray();
    double black = Quantiles.of(sample, CLIPPED);
    double gain = 256 / (Quantiles.of(sample, 1 - CLIPPED) - black);
    int[] colours = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      int grey = Math.max(0, Math.min(255, (int) ((values[i] - black) * gain)));
      colours[i] = Float.isFinite(values[i]) ? grey * 0x010101 : MISSING.getRGB();
    }
    return colours;
  }

  private void draw(Polyline curve) {
    pen.setColor(CURVE);
    pen.draw(Rois.path(curve));
  }

  private void dot(double x, double y) {
    dot(x, y, DOT, JUNCTION);
  }

  /** Draws a dot at a point of the plane. Its diameter is in the picture's pixels. */
  private void dot(double x, double y, double diameter, Color colour) {
    double size = diameter / scale;
    pen.setColor(colour);
    pen.fill(new Ellipse2D.Double(x - size / 2, y - size / 2, size, size));
  }
}
