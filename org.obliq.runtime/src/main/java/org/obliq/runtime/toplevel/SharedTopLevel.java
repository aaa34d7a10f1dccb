package org.obliq.runtime.toplevel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.thread.ObliqThread;

/**
 * A top level that many threads use side by side. Each works in a draft of the scope, so what
 * others define meanwhile does not disturb it. A draft's changes are published after each phrase,
 * and those of a module all at once.
 */
public final class SharedTopLevel {
  private final Site site;
  private final Map<ObliqThread, Draft> inUse = new ConcurrentHashMap<>();

  // These three are guarded by this.
  private final Environment published = new Environment();
  private long revision;

  /** A draft that equals what is published, which spares the next user a copy. */
  private @Nullable Draft spare;

  public SharedTopLevel(Site site, Map<String, Object> enablers) {
    this.site = site;
    enablers.forEach(published::define);
  }

  /** Lends a top level to a thread. If it is using one already, it gets the same. */
  public <T> T use(ObliqThread thread, Function<TopLevel, T> work) {
    Draft outer = inUse.get(thread);
    if (outer != null) {
      return work.apply(outer.topLevel);
    }
    Draft draft = lend();
    inUse.put(thread, draft);
    try {
      return work.apply(draft.topLevel);
    } finally {
      inUse.remove(thread);
      takeBack(draft);
    }
  }

  /** A value, a cell, or null, as a thread sees the name. */
  public synchronized @Nullable Object bound(ObliqThread thread, String name) {
    Draft own = inUse.get(thread);
    return (own != null ? own : published).bindings().get(name);
  }

  /** Binds a name so that no module's roll-back undoes it, or with null unbinds it. */
  public synchronized void reset(ObliqThread thread, String name, @Nullable Object bound) {
    published.reset(name, bound);
    for (Draft draft : new Draft[] {spare, inUse.get(thread)}) {
      if (draft != null) {
        draft.reset(name, bound);
        draft.advance();
      }
    }
    revision++;
  }

  /** A copy of what is published. */
  public synchronized Map<String, Object> bindings() {
    return new HashMap<>(published.bindings());
  }

  public synchronized boolean hasModules() {
    return published.newestModule() != null;
  }

  private synchronized Draft lend() {
    Draft draft = spare != null ? spare : new Draft();
    spare = null;
    return draft;
  }

  private synchronized void takeBack(Draft draft) {
    publish(draft);
    if (draft.basis == revision && !draft.topLevel.hasQuit()) {
      spare = draft;
    }
  }

  private synchronized void publish(Draft draft) {
    if (!draft.changes.isEmpty()) {
      draft.changes.forEach(change -> change.accept(published));
      draft.changes.clear();
      draft.advance();
      revision++;
      spare = null;
    }
  }

  private final class Draft extends Environment {
    static final long BEHIND = -1;

    final TopLevel topLevel = new TopLevel(site, this);
    final List<Consumer<Environment>> changes = new ArrayList<>();

    /** The revision that this equals, apart from its changes. */
    long basis = revision;

    Draft() {
      super(published);
    }

    /** It has had the change that makes the next revision. */
    void advance() {
      basis = basis == revision ? revision + 1 : BEHIND;
    }

    @Override
    void define(String name, Object bound) {
      super.define(name, bound);
      changes.add(scope -> scope.define(name, bound));
    }

    @Override
    void begin(Module module) {
      super.begin(module);
      changes.add(scope -> scope.begin(module));
    }

    @Override
    void close(Module module) {
      super.close(module);
      changes.add(scope -> scope.close(module));
    }

    @Override
    void rollBack(String name) {
      super.rollBack(name);
      changes.add(scope -> scope.rollBack(name));
    }

    @Override
    void settle() {
      publish(this);
    }
  }
}
