package org.obliq.forms.color;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Modula-3's color names: an X11 color behind any number of modifiers, such as VeryPaleRed. */
public final class ColorNames {
  /** How far each word moves a color, in sixteenths. A modifier without one moves it a third. */
  private static final Map<String, Integer> DEGREES =
      Map.of(
          "veryveryslightly",
          1,
          "veryslightly",
          2,
          "slightly",
          4,
          "somewhat",
          6,
          "rather",
          8,
          "quite",
          10,
          "very",
          12,
          "veryvery",
          14,
          "veryveryvery",
          15);

  private static final Pattern MODIFIER =
      Pattern.compile(
          "medium|("
              + String.join("|", DEGREES.keySet())
              + ")?(dark|dim|pale|light|reddish|greenish|bluish|yellowish"
              + "|drab|dull|weak|strong|vivid|bright)");

  private static final Map<String, Rgb> BASIC = load();

  private record Step(String modifier, double fraction) {}

  private ColorNames() {}

  /** Ignores case and white space. */
  public static @Nullable Rgb find(String name) {
    String plain = name.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    Deque<Step> steps = new ArrayDeque<>();
    Matcher matcher = MODIFIER.matcher(plain);
    int at = 0;
    while (matcher.region(at, plain.length()).lookingAt()) {
      steps.push(step(matcher.group(1), matcher.group(2)));
      at = matcher.end();
    }
    Rgb color = BASIC.get(plain.substring(at));
    if (color == null) {
      return null;
    }
    for (Step step : steps) {
      color = color.toward(goal(step.modifier(), color), step.fraction());
    }
    return color;
  }

  private static Step step(@Nullable String degree, @Nullable String modifier) {
    if (modifier == null) {
      return new Step("medium", 0.25);
    }
    return new Step(
        modifier, degree == null ? 1.0 / 3 : requireNonNull(DEGREES.get(degree)) / 16.0);
  }

  private static Rgb goal(String modifier, Rgb color) {
    return switch (modifier) {
      case "dark", "dim", "medium" -> Rgb.BLACK;
      case "pale", "light" -> Rgb.WHITE;
      case "reddish" -> new Rgb(1, 0, 0);
      case "greenish" -> new Rgb(0, 1, 0);
      case "bluish" -> new Rgb(0, 0, 1);
      case "yellowish" -> new Rgb(1, 1, 0);
      case "drab", "dull", "weak" -> Rgb.fromHsv(0, 0, color.brightness());
      default -> Rgb.fromHsv(color.hue(), 1, 1);
    };
  }

  private static Map<String, Rgb> load() {
    Map<String, Rgb> colors = new HashMap<>();
    try (InputStream in = requireNonNull(ColorNames.class.getResourceAsStream("names.txt"))) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().skip(1).toList()) {
        String[] words = line.split(" ", -1);
        for (int i = 1; i < words.length; i++) {
          colors.put(words[0] + (i == 1 ? "" : i - 1), unpack(Integer.parseInt(words[i], 16)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (int percent = 0; percent <= 100; percent++) {
      int level = (int) (percent * 2.55 + 0.5);
      Rgb gray = unpack(level * 0x010101);
      colors.put("gray" + percent, gray);
      colors.put("grey" + percent, gray);
    }
    return colors;
  }

  private static Rgb unpack(int packed) {
    return new Rgb(component(packed >> 16), component(packed >> 8), component(packed));
  }

  /** To three places, as Modula-3 has them. */
  private static double component(int bits) {
    return Math.round((bits & 0xff) / 0.255) / 1000.0;
  }
}
