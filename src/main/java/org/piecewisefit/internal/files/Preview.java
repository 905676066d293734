package org.piecewisefit.internal.files;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.piecewisefit.internal.front.Rois;
import org.piecewisefit.internal.grid.Quantiles;
import org.piecewisefit.result.Curve;
import org.piecewisefit.result.Fit;
import org.piecewisefit.result.Junction;

/** Draws a plane with its curves. */
public final class Preview {
  /** Smaller images are enlarged by a whole factor up to this side, and larger ones thinned. */
  private static final int SMALL = 800;

  private static final int LARGE = 2048;

  /** The share of the pixels at each end of the grey scale that is clipped. */
  private static final double CLIPPED = 0.003;

  private static final Color CURVE = new Color(255, 200, 0);
  private static final Color JUNCTION = new Color(0, 200, 255);
  private static final int MISSING = 0x203050;

  private Preview() {}

  public static BufferedImage draw(RandomAccessibleInterval<? extends RealType<?>> plane, Fit fit) {
    long side = Math.max(plane.dimension(0), plane.dimension(1));
    int zoom = (int) Math.max(1, SMALL / side);
    int thinning = (int) ((side - 1) / LARGE + 1);
    BufferedImage picture = grey(Views.subsample(plane, thinning), zoom);
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setStroke(new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    double scale = (double) zoom / thinning;
    pen.setColor(CURVE);
    for (Curve curve : fit.curves()) {
      pen.draw(
          AffineTransform.getScaleInstance(scale, scale).createTransformedShape(Rois.path(curve)));
    }
    pen.setColor(JUNCTION);
    for (Junction junction : fit.junctions()) {
      pen.fill(new Ellipse2D.Double(scale * junction.x() - 2, scale * junction.y() - 2, 4, 4));
    }
    pen.dispose();
    return picture;
  }

  private static BufferedImage grey(
      RandomAccessibleInterval<? extends RealType<?>> plane, int zoom) {
    int width = (int) plane.dimension(0);
    int height = (int) plane.dimension(1);
    float[] values = new float[width * height];
    Cursor<? extends RealType<?>> pixel = Views.flatIterable(plane).cursor();
    for (int i = 0; i < values.length; i++) {
      float value = pixel.next().getRealFloat();
      values[i] = Float.isFinite(value) ? value : Float.NaN;
    }
    double[] sample = Quantiles.sample(values);
    double black = Quantiles.of(sample, CLIPPED);
    double range = Quantiles.of(sample, 1 - CLIPPED) - black;
    BufferedImage picture =
        new BufferedImage(width * zoom, height * zoom, BufferedImage.TYPE_3BYTE_BGR);
    byte[] bytes = ((DataBufferByte) picture.getRaster().getDataBuffer()).getData();
    int stride = 3 * width * zoom;
    for (int y = 0; y < height; y++) {
      int first = y * zoom * stride;
      for (int x = 0, at = first; x < width; x++) {
        float value = values[y * width + x];
        int grey = (int) ((value - black) * (255 / range));
        int colour = Float.isNaN(value) ? MISSING : Math.max(0, Math.min(255, grey)) * 0x010101;
        for (int copy = 0; copy < zoom; copy++) {
          bytes[at++] = (byte) colour;
          bytes[at++] = (byte) (colour >> 8);
          bytes[at++] = (byte) (colour >> 16);
        }
      }
      for (int copy = 1; copy < zoom; copy++) {
        System.arraycopy(bytes, first, bytes, first + copy * stride, stride);
      }
    }
    return picture;
  }
}
