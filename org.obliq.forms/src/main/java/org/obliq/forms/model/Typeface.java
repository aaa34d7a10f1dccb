package org.obliq.forms.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.obliq.forms.description.Sx;

/** What is kept of an X11 font name. */
public record Typeface(String family, boolean bold, boolean italic, double points, String name) {
  static final Typeface FONT = of("fixed", false, false, 10);
  static final Typeface LABEL_FONT = of("helvetica", true, false, 10);

  private static final Pattern SIZE = Pattern.compile("(?<!\\d)(\\d+x)?([1-9]\\d{0,3})(?![\\dx])");
  private static final Pattern SLANTED = Pattern.compile("[-*][io][-*]|italic|oblique");

  private static Typeface of(String family, boolean bold, boolean italic, double points) {
    String name =
        "-*-"
            + family
            + (bold ? "-bold" : "-medium")
            + (italic ? "-i" : "-r")
            + "-*-*-*-"
            + Math.round(points * 10)
            + "-*-*-*-*-*-*";
    return new Typeface(family, bold, italic, points, name);
  }

  /** Programs abbreviate these names freely with stars, so fields are found by their looks. */
  static Typeface named(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("iso\\d.*", "");
    String family =
        Arrays.stream(
                plain.replaceFirst("^-[a-z&]+-(?=[a-z])(?!bold|medium)", "").split("[-*_\\d]+", -1))
            .filter(
                field ->
                    field.matches("[a-z][a-z ]{2,}") && !field.matches("x?(bold|medium|normal)"))
            .findFirst()
            .orElse(plain.matches("\\d+x\\d+.*") ? "fixed" : "helvetica");
    Matcher size = SIZE.matcher(plain);
    int number = size.find() ? Integer.parseInt(size.group(2)) : 10;
    double points = number < 50 ? number : number / 10.0;
    return new Typeface(
        family, plain.contains("bold"), SLANTED.matcher(plain).find(), points, name);
  }

  /** Applies {@code (Font "name")}, or {@code (Font (Family "times") (PointSize 140) ...)}. */
  Typeface changedBy(Sx property, Typeface standard) {
    Typeface face = this;
    for (Sx item : property.arguments()) {
      if (item.value() instanceof String text) {
        face = named(text);
      } else {
        face = item.word().equals("Reset") ? standard : face.with(item);
      }
    }
    return face;
  }

  private Typeface with(Sx metric) {
    return switch (metric.head()) {
      case "Family" -> of(setting(metric), bold, italic, points);
      case "WeightName" ->
          of(family, setting(metric).matches(".*(bold|demi|black).*"), italic, points);
      case "Slant" -> of(family, bold, setting(metric).matches("r?[io]"), points);
      case "PointSize" ->
          metric.argument().value().equals("*")
              ? this
              : of(family, bold, italic, Size.length(metric.argument()) / 10);
      case "Foundry", "Width", "HRes", "VRes", "Spacing", "AvgWidth", "Registry", "Encoding" ->
          this;
      default -> throw metric.expected("a font's name, or a setting such as (PointSize 120)");
    };
  }

  private static String setting(Sx metric) {
    return metric.argument().text().toLowerCase(Locale.ROOT);
  }
}
