package org.obliq.runtime.net.calls;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.net.references.ReferenceTable;
import org.obliq.runtime.thread.Host;
import org.obliq.runtime.value.Failure;

/** What the two sides of a site's calls share. */
public final class Switchboard {
  static final byte[] NO_DEBUGGER = new byte[0];

  public final CodeStore code;
  public final CallCounts counts = new CallCounts();
  public final Caller caller = new Caller(this);
  public final Callee callee;
  final Host site;
  final Limits limits;
  final ReferenceTable references;
  final @Nullable HopObserver observer;
  final SelfProofs selfProofs = new SelfProofs();

  public Switchboard(
      Host site,
      Limits limits,
      ReferenceTable references,
      @Nullable HopObserver observer,
      Callee.Performer performer) {
    this.site = site;
    this.limits = limits;
    this.references = references;
    this.observer = observer;
    this.code = new CodeStore(site);
    this.callee = new Callee(this, performer);
  }

  void checkNesting(int hops) {
    if (hops > limits.nesting()) {
      throw Failure.error(
          "remote calls nest more than "
              + limits.nesting()
              + " deep, the limit of the site "
              + site.name());
    }
  }
}
