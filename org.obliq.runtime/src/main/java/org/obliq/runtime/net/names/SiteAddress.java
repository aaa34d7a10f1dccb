package org.obliq.runtime.net.names;

import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.value.Identity;

/** One run of a site, and where it listens. A site that restarts has a new id. */
public record SiteAddress(Identity id, String name, Address address) {
  /** An id for a site that starts. It tells the sites of the same machine which process that is. */
  public static Identity newId(Platform platform) {
    return new Identity(platform.processMark(), platform.secretLong());
  }

  /** Whether the site is known for certain to have ended. */
  public boolean hasEnded(Platform platform) {
    return platform.hasEnded(id.high(), id.low());
  }

  public static SiteAddress read(ByteReader in) {
    return new SiteAddress(
        in.identity(), in.string(), new Address(in.string(), in.below(1 << Short.SIZE)));
  }

  public ByteWriter write(ByteWriter out) {
    return out.identity(id).string(name).string(address.host()).count(address.port());
  }

  @Override
  public String toString() {
    return name + " at " + address;
  }
}
