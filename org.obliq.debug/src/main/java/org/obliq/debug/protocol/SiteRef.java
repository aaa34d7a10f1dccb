package org.obliq.debug.protocol;

import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.value.Identity;

/** One run of a site. The address is that of its site protocol, not of its agent. */
public record SiteRef(String id, String name, String address) {
  public static SiteRef of(SiteAddress site) {
    return new SiteRef(site.id().toString(), site.name(), site.address().toString());
  }

  public SiteAddress toAddress() {
    return new SiteAddress(Identity.parse(id), name, Address.parse(address, 0));
  }
}
