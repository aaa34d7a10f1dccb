package org.obliq.forms.drawing;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.obliq.forms.color.Rgb;

/** Writes a drawing as SVG, with one element for each figure. Labels stay text. */
public final class SvgPen implements Figure.Pen {
  private static final Pattern NOT_IN_XML =
      Pattern.compile("[^\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private final XMLStreamWriter xml;

  private record Attribute(String name, String value) {}

  private SvgPen(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static byte[] encode(Drawing drawing) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PixelSize size = drawing.size();
    try {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(bytes, "UTF-8");
      xml.writeStartElement("svg");
      xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
      xml.writeAttribute("width", number(size.width()));
      xml.writeAttribute("height", number(size.height()));
      xml.writeAttribute("viewBox", "0 0 " + size.width() + " " + size.height());
      xml.writeCharacters("\n");
      SvgPen pen = new SvgPen(xml);
      pen.draw(
          new Figure.Block(new Area(0, size.width(), 0, size.height()), false, drawing.ground()));
      drawing.drawWith(pen);
      xml.writeEndElement();
      xml.writeCharacters("\n");
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return bytes.toByteArray();
  }

  @Override
  public void draw(Figure.Block block) {
    Area box = block.bounds();
    if (block.round()) {
      element(
          "ellipse",
          "",
          length("cx", box.center().x()),
          length("cy", box.center().y()),
          length("rx", box.width() / 2),
          length("ry", box.height() / 2),
          paint("fill", block.color()));
    } else {
      element(
          "rect",
          "",
          length("x", box.west()),
          length("y", box.north()),
          length("width", box.width()),
          length("height", box.height()),
          paint("fill", block.color()));
    }
  }

  @Override
  public void draw(Figure.Line line) {
    Curve curve = line.curve();
    String rest =
        curve.straight()
            ? "L" + points(List.of(curve.end()))
            : "C" + points(List.of(curve.first(), curve.second(), curve.end()));
    element(
        "path",
        "",
        new Attribute("d", "M" + points(List.of(curve.start())) + " " + rest),
        new Attribute("fill", "none"),
        paint("stroke", line.color()),
        length("stroke-width", line.width()));
  }

  @Override
  public void draw(Figure.Region region) {
    element(
        "polygon",
        "",
        new Attribute("points", points(region.corners())),
        new Attribute("fill-rule", "evenodd"),
        paint("fill", region.color()));
  }

  @Override
  public void draw(Figure.Label label) {
    Lettering font = label.lettering();
    String fallback = font.isMonospaced() ? "monospace" : font.hasSerifs() ? "serif" : "sans-serif";
    element(
        "text",
        NOT_IN_XML.matcher(label.text()).replaceAll(" "),
        length("x", label.base().x()),
        length("y", label.base().y()),
        new Attribute("text-anchor", "middle"),
        new Attribute("xml:space", "preserve"),
        new Attribute(
            "font-family", "'" + font.family().replaceAll("[^\\p{L}\\d -]", "") + "', " + fallback),
        length("font-size", label.size()),
        new Attribute("font-weight", font.bold() ? "bold" : "normal"),
        new Attribute("font-style", font.italic() ? "italic" : "normal"),
        paint("fill", label.color()));
  }

  private void element(String name, String text, Attribute... attributes) {
    try {
      if (text.isEmpty()) {
        xml.writeEmptyElement(name);
      } else {
        xml.writeStartElement(name);
      }
      for (Attribute attribute : attributes) {
        xml.writeAttribute(attribute.name(), attribute.value());
      }
      if (!text.isEmpty()) {
        xml.writeCharacters(text);
        xml.writeEndElement();
      }
      xml.writeCharacters("\n");
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Attribute length(String name, double pixels) {
    return new Attribute(name, number(pixels));
  }

  private static Attribute paint(String name, Rgb color) {
    return new Attribute(name, "#%06x".formatted(color.packed()));
  }

  private static String points(List<Spot> spots) {
    return spots.stream()
        .map(spot -> number(spot.x()) + "," + number(spot.y()))
        .collect(Collectors.joining(" "));
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 100), 2).stripTrailingZeros().toPlainString();
  }
}
