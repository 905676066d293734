package org.piecewisefit.tools;

import ij.process.ColorProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.result.Fit;
import org.piecewisefit.testing.Fits;

/** A row of captioned panels, saved as a PNG. */
final class Sheet {
  private static final int HEIGHT = 270;
  private static final int CAPTION = 22;

  private final List<BufferedImage> panels = new ArrayList<>();

  Sheet add(String caption, Image picture) {
    BufferedImage panel =
        new BufferedImage(
            picture.getWidth(null) + 8,
            picture.getHeight(null) + CAPTION,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = pen(panel);
    pen.fillRect(0, 0, panel.getWidth(), panel.getHeight());
    pen.drawImage(picture, 4, 0, null);
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    pen.drawString(caption, 4, panel.getHeight() - 7);
    panels.add(panel);
    return this;
  }

  /** An image with square pixels. */
  Sheet add(String caption, RandomAccessibleInterval<FloatType> image) {
    return add(caption, grey(image));
  }

  /** An image with a fit's curves, and in red the border of the true regions, if given. */
  Sheet add(
      String caption,
      RandomAccessibleInterval<FloatType> image,
      Fit fit,
      DoubleBinaryOperator region) {
    BufferedImage picture = grey(image);
    double zoom = (double) HEIGHT / fit.labels().dimension(1);
    for (int k = 0; region != null && k < picture.getWidth() * HEIGHT; k++) {
      double x = k % picture.getWidth();
      double y = Math.floor((double) k / picture.getWidth());
      double own = region.applyAsDouble(x / zoom, y / zoom);
      if (own != region.applyAsDouble((x + 1) / zoom, y / zoom)
          || own != region.applyAsDouble(x / zoom, (y + 1) / zoom)) {
        picture.setRGB((int) x, (int) y, 0xff2020);
      }
    }
    Graphics2D pen = pen(picture);
    pen.setColor(Color.YELLOW);
    pen.setStroke(new BasicStroke(1.2f));
    AffineTransform place = AffineTransform.getScaleInstance(zoom, zoom);
    place.translate(-fit.labels().min(0), -fit.labels().min(1));
    fit.curves().forEach(curve -> pen.draw(place.createTransformedShape(Rois.path(curve))));
    return add(caption, picture);
  }

  void save(String name) throws IOException {
    int width = panels.stream().mapToInt(BufferedImage::getWidth).sum();
    BufferedImage all =
        new BufferedImage(width, panels.get(0).getHeight(), BufferedImage.TYPE_INT_RGB);
    int left = 0;
    for (BufferedImage panel : panels) {
      all.getGraphics().drawImage(panel, left, 0, null);
      left += panel.getWidth();
    }
    ImageIO.write(all, "png", Path.of("docs", "images", name + ".png").toFile());
  }

  private static BufferedImage grey(RandomAccessibleInterval<FloatType> image) {
    double[] values = Fits.values(image).stream().mapToDouble(value -> value).toArray();
    ImageProcessor plane =
        new FloatProcessor((int) image.dimension(0), (int) image.dimension(1), values);
    plane.setInterpolationMethod(
        plane.getHeight() < HEIGHT ? ImageProcessor.NONE : ImageProcessor.BILINEAR);
    ColorProcessor colour =
        plane
            .resize(HEIGHT * plane.getWidth() / plane.getHeight(), HEIGHT, true)
            .convertToColorProcessor();
    return colour.getBufferedImage();
  }

  private static Graphics2D pen(BufferedImage picture) {
    Graphics2D pen = picture.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    return pen;
  }
}
