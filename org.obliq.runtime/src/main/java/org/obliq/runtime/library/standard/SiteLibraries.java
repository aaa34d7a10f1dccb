package org.obliq.runtime.library.standard;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.obliq.runtime.Site;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.net.names.NameService;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.ObliqObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** The libraries site and active: what outlives a call. */
final class SiteLibraries {
  private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private SiteLibraries() {}

  static Library site() {
    Library site =
        new Library(
            "site",
            "Which sites there are. A site belongs to a name server from its first use of it until it ends.");
    site.constant(
        "name", "Text", "The name of the site where this is evaluated.", a -> a.site().name());
    site.procedure(
        "list",
        "(server: Text): [Text] ! net_failure",
        "The names of a name server's sites, this one included, sorted.",
        a ->
            LocalArray.of(
                sites(a.thread(), NetLibrary.server(a, 0)).stream()
                    .map(SiteAddress::name)
                    .sorted()
                    .map(Text::of)
                    .toList()));
    site.procedure(
        "watch",
        "(server: Text, p: (Text, Bool)->Top): Thread(Ok) ! net_failure",
        "Starts a thread that calls p(name, true) for each other site that is there or comes, and p(name, false) when it goes. An alert ends the thread.",
        SiteLibraries::watch);
    return site;
  }

  static Library active() {
    Library active =
        new Library(
            "active", "Objects with an activity of their own, and waiting without conditions.");
    active.action(
        "await",
        "(guard: ()->Bool): Ok ! thread_alerted",
        "In a method of a serialized object, lets other threads in until the guard holds. It is tried whenever one leaves, and then goes before newcomers.",
        SiteLibraries::await);
    active.procedure(
        "start",
        "Some(T) (o: {}): Thread(T) ! net_failure",
        "Runs the method body of o on a new thread, and yields that.",
        a -> {
          ObliqObject object = a.object(0);
          object.shape(a.thread()).require("body");
          return a.site().threads().fork(a.thread(), forked -> object.call(forked, "body"));
        });
    return active;
  }

  private static List<SiteAddress> sites(ObliqThread thread, String server) {
    return Site.of(thread).network().registry().ask(thread, server, NameService::sites);
  }

  private static ThreadHandle watch(Arguments a) {
    String server = NetLibrary.server(a, 0);
    Applicable watcher = a.procedure(1);
    List<SiteAddress> first = sites(a.thread(), server);
    return a.site()
        .threads()
        .fork(
            a.thread(),
            thread -> {
              try {
                List<SiteAddress> known = List.of(Site.of(thread).network().self());
                for (List<SiteAddress> now = first; ; now = sitesLater(thread, server, known)) {
                  report(thread, watcher, known, now, false);
                  report(thread, watcher, now, known, true);
                  known = now;
                }
              } catch (Failure failure) {
                if (!failure.is(ExceptionValue.ALERTED)) {
                  throw failure;
                }
                return Ok.OK;
              }
            });
  }

  /** While the name server is away, nothing is known to have changed. */
  private static List<SiteAddress> sitesLater(
      ObliqThread thread, String server, List<SiteAddress> known) {
    thread.await("sites to come or go", true, LOOK_EVERY_NANOS, () -> false);
    try {
      return sites(thread, server);
    } catch (Failure away) {
      if (away.kind() == Failure.Kind.ABORT) {
        throw away;
      }
      return known;
    }
  }

  private static void report(
      ObliqThread thread,
      Applicable watcher,
      List<SiteAddress> these,
      List<SiteAddress> butNot,
      boolean up) {
    Set<SiteAddress> skipped = new HashSet<>(butNot);
    skipped.add(Site.of(thread).network().self());
    these.stream()
        .filter(site -> !skipped.contains(site))
        .forEach(site -> watcher.apply(thread, Text.of(site.name()), up));
  }

  private static void await(Arguments a) {
    ObliqThread thread = a.thread();
    Applicable guard = a.procedure(0);
    Mutex mutex =
        thread.self instanceof LocalObject self && self.layout.relocation() == null
            ? self.mutex()
            : null;
    if (mutex == null || !mutex.isHeldBy(thread)) {
      throw Failure.error(
          "active_await can only run inside a method of a serialized object, at that object's site");
    }
    mutex.awaitGuard(thread, () -> Values.bool(guard.apply(thread), "the result of a guard"));
  }
}
