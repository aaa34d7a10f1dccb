package org.obliq.runtime.net.registry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Sha256;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;

/**
 * A site's stable objects. Each is announced to every name server that the site uses, so that a
 * reference to it from before a restart can find the site again.
 */
public final class StableObjects {
  private final Map<Identity, LocalObject> objects = new LinkedHashMap<>();

  public synchronized void add(LocalObject object) {
    objects.put(object.identity(), object);
  }

  synchronized List<LocalObject> all() {
    return List.copyOf(objects.values());
  }

  public synchronized @Nullable LocalObject find(Identity identity) {
    return objects.get(identity);
  }

  /** A hash, so that reading a name server's list gives nobody a reference. */
  static String nameOf(Identity identity) {
    return "(stable) "
        + new ByteReader(Sha256.of(new ByteWriter().identity(identity).toArray())).identity();
  }
}
