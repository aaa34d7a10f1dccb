package org.obliq.debug.session;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A term, perhaps after the sites that it is meant for, as in {@code @a,b x > 3}. */
record Addressed(List<String> sites, String term) {
  private static final Pattern PREFIX =
      Pattern.compile("@(?:\"([^\"]+)\"|([^\\s(\"]+))(.*)", Pattern.DOTALL);

  static Addressed parse(String text) {
    Matcher parts = PREFIX.matcher(text.strip());
    return parts.matches()
        ? new Addressed(
            List.of(requireNonNullElse(parts.group(1), parts.group(2)).split(",")),
            parts.group(3).strip())
        : new Addressed(List.of(), text.strip());
  }

  boolean includes(String site) {
    return sites.isEmpty() || sites.contains(site);
  }
}
