package org.obliq.cli.testing;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Verdicts in the format that build servers read: a suite for each file. */
public final class JunitXml {
  private static final Pattern NOT_IN_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\uD7FF\\uE000-\\uFFFD\\x{10000}-\\x{10FFFF}]");

  private final XMLStreamWriter xml;

  private JunitXml(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static String of(List<Verdict> verdicts) {
    StringWriter text = new StringWriter();
    try {
      new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .document(verdicts);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private void document(List<Verdict> verdicts) throws XMLStreamException {
    Map<Path, List<Verdict>> byFile =
        verdicts.stream()
            .collect(Collectors.groupingBy(Verdict::file, LinkedHashMap::new, Collectors.toList()));
    xml.writeStartDocument("UTF-8", "1.0");
    openGroup("testsuites", "obliq test", verdicts);
    for (Map.Entry<Path, List<Verdict>> file : byFile.entrySet()) {
      openGroup("testsuite", file.getKey().toString(), file.getValue());
      for (Verdict verdict : file.getValue()) {
        testCase(verdict);
      }
      xml.writeEndElement();
    }
    xml.writeEndDocument();
    xml.close();
  }

  private void openGroup(String element, String name, List<Verdict> verdicts)
      throws XMLStreamException {
    List<Verdict.Problem> problems =
        verdicts.stream().map(Verdict::problem).filter(Objects::nonNull).toList();
    long asserted = problems.stream().filter(Verdict.Problem::asserted).count();
    open(
        element,
        "name",
        name,
        "tests",
        verdicts.size(),
        "failures",
        asserted,
        "errors",
        problems.size() - asserted,
        "time",
        time(verdicts.stream().mapToDouble(Verdict::seconds).sum()));
  }

  private void testCase(Verdict verdict) throws XMLStreamException {
    open(
        "testcase",
        "name",
        verdict.title(),
        "classname",
        verdict.file().toString().replaceAll("\\.obl$", ""),
        "file",
        verdict.file(),
        "line",
        verdict.line(),
        "time",
        time(verdict.seconds()));
    Verdict.Problem problem = verdict.problem();
    if (problem != null) {
      open(
          problem.asserted() ? "failure" : "error",
          "message",
          problem.message().replace('\n', ' '));
      close(problem.report());
    }
    if (!verdict.output().isEmpty()) {
      open("system-out");
      close(verdict.output());
    }
    xml.writeEndElement();
  }

  /** The names and values of its attributes come in turn. */
  private void open(String element, Object... attributes) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i].toString(), legal(attributes[i + 1].toString()));
    }
  }

  private void close(String content) throws XMLStreamException {
    xml.writeCharacters(legal(content));
    xml.writeEndElement();
  }

  private static String legal(String text) {
    return NOT_IN_XML.matcher(text).replaceAll("\uFFFD");
  }

  private static String time(double seconds) {
    return String.format(Locale.ROOT, "%.3f", seconds);
  }
}
