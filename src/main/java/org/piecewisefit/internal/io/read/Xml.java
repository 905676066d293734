package org.piecewisefit.internal.io.read;

import ij.util.Tools;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads the XML of an OME description, of any version of the schema. */
final class Xml {
  private Xml() {}

  /** The root element. Nothing outside the text is read. */
  static Element parse(String text) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      // The default handler prints each error.
      builder.setErrorHandler(new DefaultHandler());
      String trimmed = text.substring(Math.max(0, text.indexOf('<')), text.lastIndexOf('>') + 1);
      return builder.parse(new InputSource(new StringReader(trimmed))).getDocumentElement();
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("the OME description is damaged (" + e.getMessage() + ")", e);
    }
  }

  /** The elements with a name, at any depth within an element. */
  static List<Element> all(Element within, String name) {
    NodeList nodes = within.getElementsByTagNameNS("*", name);
    return IntStream.range(0, nodes.getLength())
        .mapToObj(k -> (Element) nodes.item(k))
        .collect(Collectors.toList());
  }

  /** The value of an attribute. */
  static double number(Element element, String name, double absent) {
    return Tools.parseDouble(element.getAttribute(name), absent);
  }
}
