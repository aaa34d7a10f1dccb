package org.obliq.runtime.simulation.story;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Draws a run as one HTML file that needs nothing else: a line for each site, a colour for each
 * thread.
 */
public final class SequenceDiagram {
  private static final int MOST_ROWS = 3000;
  private static final int ROW = 22;
  private static final int COLUMN = 380;
  private static final int MARGIN = 130;
  private static final int LONGEST_LABEL = 52;
  private static final List<String> COLOURS =
      List.of(
          "#0b62c4", "#b35900", "#1a7f37", "#8250df", "#0e7c86", "#bf3989", "#6e5b00", "#57606a");
  private static final String RED = "#cf222e";
  private static final String GREY = "#6e7781";

  private static final String STYLE =
      """
      body { font: 14px system-ui, sans-serif; margin: 24px; color: #1f2328; background: #fff }
      h1 { font-size: 18px } pre { background: #f6f8fa; padding: 12px; overflow-x: auto }
      svg { display: block; font: 12px ui-monospace, monospace }
      svg.sites { position: sticky; top: 0; background: #fff; font: bold 14px system-ui, sans-serif }
      text { paint-order: stroke; stroke: #fff; stroke-width: 3px }
      g:hover > rect { fill: #fff8c5 } .thread { margin-right: 18px; white-space: nowrap }
      """;

  private final Story story;
  private final List<String> sites;
  private final Map<String, String> colours = new LinkedHashMap<>();
  private final StringBuilder rows = new StringBuilder();
  private final StringBuilder arrows = new StringBuilder();

  /** Calls and replies that have left, and have not arrived so far. */
  private final Map<Object, Departure> underWay = new LinkedHashMap<>();

  private record Departure(Event event, int y) {}

  private SequenceDiagram(Story story, List<String> sites) {
    this.story = story;
    this.sites =
        Stream.concat(sites.stream(), story.all().stream().map(Event::site)).distinct().toList();
  }

  /** The preface is plain text. */
  public static String html(Story story, List<String> sites, String title, String preface) {
    return new SequenceDiagram(story, sites).page(title, preface);
  }

  private String page(String title, String preface) {
    List<Event> all = story.all().stream().filter(story.relevance()).toList();
    List<Event> shown = all.subList(Math.max(0, all.size() - MOST_ROWS), all.size());
    int y = 0;
    for (Event event : shown) {
      y += ROW;
      draw(event, y);
    }
    underWay.values().forEach(lost -> label(arrows, x(lost.event) - 14, lost.y, RED, "×"));
    int width = 2 * MARGIN + COLUMN * sites.size();
    StringBuilder page =
        new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\">\n<head><meta charset=\"utf-8\">");
    page.append(
        "<title>" + escape(title) + "</title>\n<style>\n" + STYLE + "</style></head>\n<body>\n");
    page.append("<h1>" + escape(title) + "</h1>\n<pre>" + escape(preface) + "</pre>\n<p>");
    colours.forEach(
        (thread, colour) ->
            page.append(
                "<span class=\"thread\" style=\"color:"
                    + colour
                    + "\">■ "
                    + escape(thread)
                    + "</span> "));
    page.append(
        "</p>\n<p>Rest the pointer on a row for its source line. A × marks a message that never arrived.");
    page.append(
        all.size() > shown.size()
            ? " The first " + (all.size() - shown.size()) + " events are left out."
            : "");
    page.append("</p>\n<svg class=\"sites\" width=\"" + width + "\" height=\"28\">");
    for (int i = 0; i < sites.size(); i++) {
      page.append(
          "<text x=\""
              + (MARGIN + i * COLUMN)
              + "\" y=\"20\" text-anchor=\"middle\">"
              + escape(sites.get(i))
              + "</text>");
    }
    page.append(
        "</svg>\n<svg width=\"" + width + "\" height=\"" + (y + ROW) + "\" role=\"img\">\n");
    page.append(
        "<marker id=\"tip\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"7\" markerHeight=\"7\" orient=\"auto\">");
    page.append("<path d=\"M0 0L8 4L0 8z\" fill=\"" + GREY + "\"/></marker>\n");
    for (int i = 0; i < sites.size(); i++) {
      page.append(
          "<path d=\"M"
              + (MARGIN + i * COLUMN)
              + " 0v"
              + (y + ROW)
              + "\" stroke=\"#d0d7de\" stroke-width=\"2\"/>\n");
    }
    return page.append(arrows).append(rows).append("</svg>\n</body>\n</html>\n").toString();
  }

  private int x(Event event) {
    return MARGIN + sites.indexOf(event.site()) * COLUMN;
  }

  private String colour(Event event) {
    return switch (event.kind()) {
      case FAULT, FAILURE, FAILED_RETURN -> RED;
      default ->
          event.thread().isEmpty()
              ? GREY
              : colours.computeIfAbsent(
                  event.thread(), unused -> COLOURS.get(colours.size() % COLOURS.size()));
    };
  }

  private void draw(Event event, int y) {
    String colour = colour(event);
    switch (event.kind()) {
      case CALL -> underWay.put(event, new Departure(event, y));
      case REPLY -> underWay.put(Optional.ofNullable(event.topic()), new Departure(event, y));
      case ARRIVAL -> arrive(event.topic(), event, y, "");
      case RETURN, FAILED_RETURN ->
          arrive(Optional.ofNullable(event.topic()), event, y, " stroke-dasharray=\"5 3\"");
      default -> {}
    }
    String where =
        event.position() == null ? "" : "\n" + event.place() + ": " + story.line(event.position());
    rows.append(
        "<g><title>" + escape((event.thread() + " " + event.text()).strip() + where) + "</title>");
    rows.append(
        "<rect x=\"0\" y=\""
            + (y - ROW / 2)
            + "\" width=\"100%\" height=\""
            + ROW
            + "\" fill=\"transparent\" opacity=\"0.5\"/>");
    label(rows, 0, y, GREY, BigDecimal.valueOf(event.nanos() / 1000, 6) + " s");
    rows.append(
        "<circle cx=\"" + x(event) + "\" cy=\"" + y + "\" r=\"3\" fill=\"" + colour + "\"/>");
    if (event.kind() != Event.Kind.RETURN && event.kind() != Event.Kind.ARRIVAL) {
      String text =
          event.text()
              + (event.position() == null || event.text().isEmpty()
                  ? ""
                  : ", line " + event.position().line());
      boolean cut = text.codePointCount(0, text.length()) > LONGEST_LABEL;
      label(
          rows,
          x(event) + 8,
          y,
          colour,
          cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_LABEL)) + "…" : text);
    }
    rows.append("</g>\n");
  }

  private void arrive(@Nullable Object key, Event event, int y, String dashes) {
    Departure from = underWay.remove(key);
    if (from != null) {
      arrows.append(
          "<path d=\"M"
              + x(from.event)
              + " "
              + from.y
              + "L"
              + x(event)
              + " "
              + y
              + "\" stroke=\""
              + colour(event)
              + "\"");
      arrows.append(dashes + " marker-end=\"url(#tip)\"/>\n");
    }
  }

  private static void label(StringBuilder out, int x, int y, String colour, String text) {
    out.append(
        "<text x=\""
            + x
            + "\" y=\""
            + (y + 4)
            + "\" fill=\""
            + colour
            + "\">"
            + escape(text)
            + "</text>");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
