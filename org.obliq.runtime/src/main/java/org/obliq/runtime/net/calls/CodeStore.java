package org.obliq.runtime.net.calls;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.codec.CodeReader;
import org.obliq.runtime.codec.EncodedCode;
import org.obliq.runtime.thread.Host;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Routine;

/**
 * The code that has arrived at a site, linked once for each hash, and the sources of code that has
 * left.
 */
public final class CodeStore {
  private static final int MOST_KEPT = 4096;

  private final Host site;
  private final Map<Identity, SoftReference<Routine>> routines =
      new LinkedHashMap<>(16, 0.75f, true);
  private final Map<String, SoftReference<Source>> sources = new LinkedHashMap<>(16, 0.75f, true);

  public CodeStore(Host site) {
    this.site = site;
  }

  Routine routine(EncodedCode code) {
    synchronized (routines) {
      SoftReference<Routine> known = routines.get(code.hash());
      Routine routine = known == null ? null : known.get();
      if (routine != null) {
        return routine;
      }
    }
    Routine routine = site.link(CodeReader.read(code.bytes(), this::withText), true);
    routine.rememberEncoded(code);
    keep(routines, code.hash(), new SoftReference<>(routine));
    return routine;
  }

  /** Remembers a source, so that a failure in its code can show the line when it comes home. */
  void leaving(Source source) {
    if (source.hasText()) {
      keep(sources, source.hash() + source.name(), new SoftReference<>(source));
    }
  }

  Source withText(Source absent) {
    synchronized (sources) {
      SoftReference<Source> known = sources.get(absent.hash() + absent.name());
      return Objects.requireNonNullElse(known == null ? null : known.get(), absent);
    }
  }

  private static <K, V> void keep(Map<K, V> recent, K key, V value) {
    synchronized (recent) {
      recent.put(key, value);
      if (recent.size() > MOST_KEPT) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
  }
}
