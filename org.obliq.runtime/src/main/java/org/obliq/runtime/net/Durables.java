package org.obliq.runtime.net;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Sha256;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;

/**
 * A site's stable objects. Each is announced to every name server that the site uses, so that a
 * reference to it from before a restart can find the site again.
 */
public final class Durables {
  private final Site site;
  private final Map<Identity, LocalObject> objects = new ConcurrentHashMap<>();

  private Durables(Site site) {
    this.site = site;
  }

  public static Durables of(Site site) {
    return site.attachment(Durables.class, Durables::new);
  }

  public void add(LocalObject object) {
    objects.put(object.identity(), object);
    if (site.hasNetwork()) {
      site.network().registry.announce();
    }
  }

  Collection<LocalObject> all() {
    return objects.values();
  }

  @Nullable LocalObject find(Identity identity) {
    return objects.get(identity);
  }

  /** A hash, so that reading a name server's list gives nobody a reference. */
  static String nameOf(Identity identity) {
    return "(stable) "
        + new ByteReader(Sha256.of(new ByteWriter().identity(identity).toArray())).identity();
  }

  /** A reference as a checkpoint holds it: to another site's value, or to another stable object. */
  public byte[] store(Located value) {
    SiteAddress here =
        site.hasNetwork()
            ? site.network().self
            : new SiteAddress(Identity.random(), site.name(), new Address(Address.LOOPBACK, 0));
    return NetworkReference.to(value, here).write(new ByteWriter(), null, null).toArray();
  }

  /**
   * Reads what {@link #store} wrote. If its owner has forgotten the value since, using it raises
   * {@code net_failure}.
   */
  public Located restore(byte[] stored) {
    NetworkReference reference = NetworkReference.read(new ByteReader(stored), null, null);
    LocalObject open = find(reference.identity());
    if (open != null) {
      return open;
    }
    Imports imports = site.network().peer(reference.owner()).imports;
    Located surrogate = imports.surrogate(reference, false);
    imports.hold(List.of(surrogate));
    return surrogate;
  }
}
