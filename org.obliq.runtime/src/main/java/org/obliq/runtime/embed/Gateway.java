package org.obliq.runtime.embed;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.jvm.Implementations;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Reentry;
import org.obliq.runtime.value.Failure;

/** The way from Java into a site. Each call has an Obliq thread, which its interrupt ends. */
class Gateway implements Implementations.Entrance {
  final Site site;
  final HostValues values = new HostValues(this);
  private final Set<ObliqThread> running = ConcurrentHashMap.newKeySet();

  Gateway(Site site) {
    this.site = site;
  }

  /** Like {@link #enter}, for work that gives an Obliq value. */
  final @Nullable Object run(Function<ObliqThread, Object> work) {
    return values.toJava(this.<Object>enter(work));
  }

  @Override
  public <T> T enter(Function<ObliqThread, T> work) {
    if (site.isClosed()) {
      throw new IllegalStateException("the site " + site.name() + " is closed");
    }
    return Reentry.inside(
        site,
        thread -> {
          boolean outermost = running.add(thread);
          try {
            return thread.interruptibly(() -> work.apply(thread));
          } catch (Failure | StackOverflowError thrown) {
            throw new ObliqException(Failure.from(thrown));
          } finally {
            if (outermost) {
              running.remove(thread);
            }
          }
        });
  }

  final void interruptAll() {
    running.forEach(thread -> thread.abort("interrupted"));
  }
}
