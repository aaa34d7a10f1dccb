package org.obliq.debug.agent;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Source;

/** The texts that have run here lately. Typed input is among them, which no file has. */
final class SourceLog {
  private static final int MOST_KEPT = 4096;

  private final Set<Source> recent = new LinkedHashSet<>();

  synchronized void add(Source source) {
    if (source.hasText() && recent.add(source) && recent.size() > MOST_KEPT) {
      recent.remove(recent.iterator().next());
    }
  }

  /** A text by its hash, after empty lines if it is a later part of some input. */
  synchronized @Nullable String text(Site site, String hash) {
    return Stream.concat(site.files().stream(), recent.stream())
        .filter(source -> source.hash().equals(hash))
        .findFirst()
        .map(source -> "\n".repeat(source.positionAt(0).line() - 1) + source.text())
        .orElse(null);
  }
}
