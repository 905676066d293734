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
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.locationtech.jts.geom.Coordinate;
import org.piecewisefit.internal.core.image.Quantiles;
import org.piecewisefit.internal.measure.plane.ArrayPolyline;
import org.piecewisefit.internal.workflow.input.PlaneImage;
import org.piecewisefit.internal.workflow.input.Planes;
import org.piecewisefit.internal.workflow.input.Position;
import org.piecewisefit.internal.workflow.rois.RoiColours;
import org.piecewisefit.internal.workflow.rois.Rois;
import org.piecewisefit.internal.workflow.text.Formats;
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

  private static final int DIGITS = 6;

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
    try (Writer out = Files.newBufferedWriter(file, StandardCharsets.UTF_8)) {
      XMLStreamWriter xml = XMLOutputFactory.newFactory().createXMLStreamWriter(out);
      xml.writeStartDocument("UTF-8", "1.0");
      start(
          xml,
          "svg",
          "xmlns",
          "http://www.w3.org/2000/svg",
          "xmlns:xlink",
          "http://www.w3.org/1999/xlink",
          "width",
          number(picture.getWidth() / unit),
          "height",
          number(picture.getHeight() / unit),
          "viewBox",
          "0 0 " + picture.getWidth() + " " + picture.getHeight());
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      ImageIO.write(picture, "png", png);
      element(
          xml,
          "image",
          "width",
          number(picture.getWidth()),
          "height",
          number(picture.getHeight()),
          "image-rendering",
          "optimizeSpeed",
          "style",
          "image-rendering:pixelated",
          "xlink:href",
          "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray()));
      start(
          xml,
          "g",
          "id",
          "outlines",
          "fill",
          "none",
          "stroke-width",
          number(PEN * unit),
          "stroke-linejoin",
          "round");
      for (Roi roi : rois) {
        write(roi, xml);
      }
      xml.writeEndElement();
      writeScaleBar(xml);
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void write(Roi roi, XMLStreamWriter xml) throws XMLStreamException {
    String colour = colour(roi.getStrokeColor() == null ? Roi.getColor() : roi.getStrokeColor());
    if (roi instanceof TextRoi) {
      writeText((TextRoi) roi, colour, xml);
    } else if (roi.getType() == Roi.POINT) {
      for (Coordinate point : Rois.corners(roi)) {
        element(
            xml,
            "circle",
            "cx",
            number(point.x),
            "cy",
            number(point.y),
            "r",
            number(DOT * unit),
            "stroke",
            colour);
      }
    } else if (!(roi instanceof ImageRoi)) {
      // An arrow is drawn as the area that it covers.
      Roi shape = roi instanceof Arrow ? Roi.convertLineToArea(roi) : roi;
      List<Polyline> lines =
          shape.isArea()
              ? Rois.rings(shape)
              : Collections.singletonList(new ArrayPolyline(Rois.corners(shape)));
      Color fill = roi instanceof Arrow ? roi.getStrokeColor() : roi.getFillColor();
      start(
          xml,
          "path",
          "d",
          lines.stream().map(SvgFigure::path).collect(Collectors.joining(" ")),
          "stroke",
          fill == null ? colour : "none");
      if (fill != null) {
        attributes(
            xml,
            "fill",
            colour(fill),
            "fill-opacity",
            number(fill.getAlpha() / 255.0),
            "fill-rule",
            "evenodd");
      } else if (roi.getStrokeWidth() > 1) {
        attributes(xml, "stroke-width", number(roi.getStrokeWidth()));
      }
      if (roi.getName() != null) {
        start(xml, "title");
        xml.writeCharacters(legal(roi.getName()));
        xml.writeEndElement();
      }
      xml.writeEndElement();
    }
  }

  private void writeText(TextRoi roi, String colour, XMLStreamWriter xml)
      throws XMLStreamException {
    Font font = roi.getCurrentFont();
    Rectangle2D bounds = roi.getFloatBounds();
    int side = roi.getJustification();
    double x =
        side == TextRoi.CENTER
            ? bounds.getCenterX()
            : side == TextRoi.RIGHT ? bounds.getMaxX() : bounds.getX();
    String[] lines = roi.getText().split("\n", -1);
    for (int k = 0; k < lines.length; k++) {
      start(
          xml,
          "text",
          "x",
          number(x),
          "y",
          number(bounds.getY() + (1 + 1.2 * k) * font.getSize2D()),
          "font-size",
          number(font.getSize2D()),
          "fill",
          colour,
          "font-family",
          font.getName().matches("SansSerif|Dialog") ? "sans-serif" : legal(font.getName()),
          "font-weight",
          font.isBold() ? "bold" : "normal",
          "text-anchor",
          side == TextRoi.CENTER ? "middle" : side == TextRoi.RIGHT ? "end" : "start",
          "transform",
          "rotate("
              + number(-roi.getAngle())
              + " "
              + number(bounds.getCenterX())
              + " "
              + number(bounds.getCenterY())
              + ")");
      xml.writeCharacters(legal(lines[k]));
      xml.writeEndElement();
    }
  }

  /**
   * A bar of 1, 2 or 5 times a power of ten, at the bottom right. It is white, or black on a light
   * picture.
   */
  private void writeScaleBar(XMLStreamWriter xml) throws XMLStreamException {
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
    start(xml, "g", "id", "scale-bar", "fill", green > 160 ? "#000000" : "#ffffff");
    element(
        xml,
        "rect",
        "x",
        number(left),
        "y",
        number(top),
        "width",
        number(width),
        "height",
        number(margin / 4));
    start(
        xml,
        "text",
        "x",
        number(left + width / 2),
        "y",
        number(top - margin / 3),
        "font-size",
        number(margin),
        "font-family",
        "sans-serif",
        "text-anchor",
        "middle");
    xml.writeCharacters(
        legal(
            number(length)
                + " "
                + (scale.scaled() ? scale.getUnit().replaceFirst("^microns?$", "\u00b5m") : "px")));
    xml.writeEndElement();
    xml.writeEndElement();
  }

  private static String path(Polyline line) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < line.size() - (line.isClosed() ? 1 : 0); k++) {
      text.append(k == 0 ? "M" : " ")
          .append(number(line.x(k)))
          .append(',')
          .append(number(line.y(k)));
    }
    return text.append(line.isClosed() ? "Z" : "").toString();
  }

  private static void element(XMLStreamWriter xml, String name, String... attributes)
      throws XMLStreamException {
    start(xml, name, attributes);
    xml.writeEndElement();
  }

  private static void start(XMLStreamWriter xml, String name, String... attributes)
      throws XMLStreamException {
    xml.writeCharacters(name.equals("title") ? "" : "\n");
    xml.writeStartElement(name);
    attributes(xml, attributes);
  }

  /** Writes names and values, which alternate. */
  private static void attributes(XMLStreamWriter xml, String... attributes)
      throws XMLStreamException {
    for (int k = 0; k < attributes.length; k += 2) {
      xml.writeAttribute(attributes[k], attributes[k + 1]);
    }
  }

  /** Text without the control characters that XML forbids. */
  private static String legal(String text) {
    return text.replaceAll("[\\x00-\\x1f\\ufffe\\uffff]", " ");
  }

  private static String colour(Color colour) {
    return String.format("#%06x", colour.getRGB() & 0xffffff);
  }

  private static String number(double value) {
    return Formats.of(value, DIGITS);
  }
}
