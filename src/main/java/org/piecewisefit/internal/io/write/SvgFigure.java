package org.piecewisefit.internal.io.write;

import ij.gui.Arrow;
import ij.gui.ImageRoi;
import ij.gui.Roi;
import ij.gui.TextRoi;
import ij.measure.Calibration;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.input.PlaneImage;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.text.Markup;
import org.piecewisefit.result.Polyline;

/**
 * A figure as SVG: a picture, ROIs as vector paths and as text, and a scale bar. Its unit is the
 * picture's pixel.
 */
public final class SvgFigure {
  public static final String FILE = "figure.svg";

  /** The longer side at which a viewer first shows it, in its own pixels. */
  private static final int SHOWN = 800;

  /**
   * The width of an outline, the radius of a point and the height of the scale bar's text, in those
   * pixels.
   */
  private static final double PEN = 1.5;

  private static final double DOT = 4;
  private static final double TEXT = 22;

  /** The scale bar is the longest round length up to this share of the width. */
  private static final double BAR = 0.25;

  /** The share of a plane's pixels at each end of the grey scale that is clipped. */
  private static final double CLIPPED = 0.003;

  private final BufferedImage picture;
  private final List<Roi> rois;
  private final Calibration scale;

  /** One of the viewer's pixels, in the picture's. */
  private final double unit;

  /** A picture with some ROIs, each in its own colour. */
  public SvgFigure(BufferedImage picture, List<Roi> rois, Calibration scale) {
    this.picture = picture;
    this.rois = rois;
    this.scale = scale;
    unit = (double) Math.max(picture.getWidth(), picture.getHeight()) / SHOWN;
  }

  /** A plane in its colours or in grey, with fitted objects in their usual colours. */
  public static SvgFigure of(Planes image, Position at, List<Roi> objects) {
    objects.forEach(roi -> roi.setStrokeColor(RoiColours.of(roi)));
    ImageProcessor plane = PlaneImage.plane(image, at);
    if (plane instanceof FloatProcessor) {
      double[] sample =
          Arrays.stream(Quantiles.sample((float[]) plane.getPixels()))
              .filter(Double::isFinite)
              .toArray();
      plane.setMinAndMax(Quantiles.of(sample, CLIPPED), Quantiles.of(sample, 1 - CLIPPED));
    }
    return new SvgFigure(plane.convertToRGB().getBufferedImage(), objects, image.calibration());
  }

  public void write(Path file) throws IOException {
    int width = picture.getWidth();
    int height = picture.getHeight();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(picture, "png", png);
    List<String> lines = new ArrayList<>();
    lines.add("<?xml version='1.0' encoding='UTF-8'?>");
    lines.add("<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink'");
    lines.add(Markup.of(" width='%s' height='%s'", width / unit, height / unit));
    lines.add(Markup.of(" viewBox='0 0 %s %s'><image width='%1$s' height='%2$s'", width, height));
    lines.add(" image-rendering='optimizeSpeed' style='image-rendering:pixelated'");
    lines.add(
        " xlink:href='data:image/png;base64,"
            + Base64.getEncoder().encodeToString(png.toByteArray())
            + "'/>");
    lines.add(
        Markup.of(
            "<g id='outlines' fill='none' stroke-width='%s' stroke-linejoin='round'>", PEN * unit));
    rois.stream().filter(roi -> !(roi instanceof ImageRoi)).forEach(roi -> lines.add(element(roi)));
    lines.add("</g>\n" + scaleBar() + "</svg>");
    Files.write(file, lines);
  }

  private String element(Roi roi) {
    String colour = colour(roi.getStrokeColor() == null ? Roi.getColor() : roi.getStrokeColor());
    if (roi instanceof TextRoi) {
      return text((TextRoi) roi, colour);
    } else if (roi.getType() == Roi.POINT) {
      String circle = "<circle cx='%s' cy='%s' r='%s' stroke='%s'/>";
      return Stream.of(Rois.corners(roi))
          .map(point -> Markup.of(circle, point.x, point.y, DOT * unit, colour))
          .collect(Collectors.joining("\n"));
    }
    // An arrow is drawn as the area that it covers.
    Roi shape = roi instanceof Arrow ? Roi.convertLineToArea(roi) : roi;
    List<Polyline> lines =
        shape.isArea()
            ? Rois.rings(shape)
            : Collections.singletonList(new ArrayPolyline(Rois.corners(shape)));
    Color fill = roi instanceof Arrow ? roi.getStrokeColor() : roi.getFillColor();
    String width =
        roi.getStrokeWidth() > 1 ? Markup.of(" stroke-width='%s'", roi.getStrokeWidth()) : "";
    String paint =
        fill == null
            ? Markup.of("stroke='%s'", colour) + width
            : Markup.of(
                "stroke='none' fill='%s' fill-opacity='%s' fill-rule='evenodd'",
                colour(fill), fill.getAlpha() / 255.0);
    String title = roi.getName() == null ? "" : Markup.of("<title>%s</title>", roi.getName());
    String path = lines.stream().map(SvgFigure::path).collect(Collectors.joining(" "));
    return "<path d='" + path + "' " + paint + ">" + title + "</path>";
  }

  private static String text(TextRoi roi, String colour) {
    Font font = roi.getCurrentFont();
    Rectangle2D bounds = roi.getFloatBounds();
    // ImageJ's justifications are left, centre and right, from 0.
    int side = roi.getJustification();
    String style =
        Markup.of(
            "fill='%s' font-size='%s' font-family='%s' font-weight='%s' text-anchor='%s' transform='rotate(%s %s %s)'",
            colour,
            font.getSize2D(),
            font.getName().matches("SansSerif|Dialog") ? "sans-serif" : font.getName(),
            font.isBold() ? "bold" : "normal",
            Arrays.asList("start", "middle", "end").get(side),
            -roi.getAngle(),
            bounds.getCenterX(),
            bounds.getCenterY());
    double x = bounds.getX() + side * bounds.getWidth() / 2;
    double y = bounds.getY() + font.getSize2D();
    StringBuilder text = new StringBuilder();
    for (String line : roi.getText().split("\n", -1)) {
      text.append("<text " + style + Markup.of(" x='%s' y='%s'>%s</text>", x, y, line));
      y += 1.2 * font.getSize2D();
    }
    return text.toString();
  }

  /**
   * A bar of 1, 2 or 5 times a power of ten, at the bottom right. It is white, or black on a light
   * picture.
   */
  private String scaleBar() {
    double longest = BAR * picture.getWidth() * scale.pixelWidth;
    double power = Math.pow(10, Math.floor(Math.log10(longest)));
    double length = power * (longest >= 5 * power ? 5 : longest >= 2 * power ? 2 : 1);
    double width = length / scale.pixelWidth;
    double margin = TEXT * unit;
    double left = picture.getWidth() - margin - width;
    double top = picture.getHeight() - 1.25 * margin;
    double green =
        IntStream.range(0, (int) Math.ceil(width))
            .map(
                k ->
                    picture.getRGB((int) Math.max(0, left + k), (int) Math.max(0, top)) >> 8 & 0xff)
            .average()
            .orElse(0);
    String name = scale.scaled() ? scale.getUnit().replaceFirst("^microns?$", "\u00b5m") : "px";
    return Markup.of("<g id='scale-bar' fill='%s'>\n", green > 160 ? "#000000" : "#ffffff")
        + Markup.of("<rect x='%s' y='%s' width='%s' height='%s'/>\n", left, top, width, margin / 4)
        + Markup.of(
            "<text x='%s' y='%s' font-size='%s'", left + width / 2, top - margin / 3, margin)
        + Markup.of(
            " font-family='sans-serif' text-anchor='middle'>%s %s</text></g>", length, name);
  }

  private static String path(Polyline line) {
    return IntStream.range(0, line.size() - (line.isClosed() ? 1 : 0))
        .mapToObj(k -> Markup.of("%s,%s", line.x(k), line.y(k)))
        .collect(Collectors.joining(" ", "M", line.isClosed() ? "Z" : ""));
  }

  private static String colour(Color colour) {
    return String.format("#%06x", colour.getRGB() & 0xffffff);
  }
}
