package org.obliq.runtime.embed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.script.Bindings;
import javax.script.ScriptContext;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Operators;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.toplevel.SharedTopLevel;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.LocalCell;

/** The top level of one {@code Bindings}. The two are made to agree before and after each call. */
final class ScriptScope {
  /** Where bindings that the engine did not make keep their scope, once they need to. */
  static final String KEY = "org.obliq.scope";

  private static final Pattern IDENTIFIER =
      Pattern.compile("[A-Za-z`][A-Za-z0-9`]*(_[A-Za-z`][A-Za-z0-9`]*)?");

  final Site site;
  final Bindings bindings;
  final SharedTopLevel shared;
  private final Map<String, Object> enablers;
  private final Map<String, Agreement> agreed = new HashMap<>();

  /** Guards the bindings and what is agreed. */
  final Object lock;

  /** The streams of the latest call that had its own, with what has been read ahead from them. */
  volatile @Nullable ContextStreams streams;

  /**
   * One name when Java and Obliq last agreed on it.
   *
   * @param contents what the Java value held, if Obliq has a copy of it
   * @param bound the value, or the cell that holds it
   */
  private record Agreement(
      @Nullable Object java, @Nullable Fingerprint contents, Object bound, Object value) {
    boolean holdsFor(@Nullable Object given) {
      return contents == null
          ? Fingerprint.isSame(java, given)
          : contents.matches(new Fingerprint(given));
    }
  }

  ScriptScope(Site site, Map<String, Object> enablers, Bindings bindings, Object lock) {
    this.lock = lock;
    this.site = site;
    this.enablers = enablers;
    this.bindings = bindings;
    this.shared = new SharedTopLevel(site, enablers);
  }

  /** Java has put a value anew, which counts even if it is the one that scripts began with. */
  void outdate(String name) {
    agreed.computeIfPresent(
        name, (same, old) -> new Agreement(old.java, Fingerprint.NONE, old.bound, old.value));
  }

  /**
   * Gives scripts what Java has put, changed or removed. Each binding is a variable. An enabler
   * that the engine's own bindings hide is withheld from all others too.
   */
  void pull(ObliqThread thread, ScriptContext context, Bindings enginesOwn, HostValues values) {
    List<String> withheld = enablers.keySet().stream().filter(enginesOwn::containsKey).toList();
    synchronized (lock) {
      Map<String, @Nullable Object> given = attributes(context);
      withheld.forEach(name -> given.putIfAbsent(name, null));
      for (String name : List.copyOf(agreed.keySet())) {
        if (!given.containsKey(name)) {
          agreed.remove(name);
          shared.reset(thread, name, enablers.get(name));
        }
      }
      given.forEach(
          (name, java) -> {
            Agreement last = agreed.get(name);
            if (last == null ? canBind(name, java) : !last.holdsFor(java)) {
              bind(thread, name, java, values);
            }
          });
    }
  }

  /** A lower scope hides a higher one. */
  private Map<String, @Nullable Object> attributes(ScriptContext context) {
    Map<String, @Nullable Object> attributes = new HashMap<>();
    List<Integer> scopes = context.getScopes().stream().sorted().toList();
    for (int i = scopes.size() - 1; i >= 0; i--) {
      int number = scopes.get(i);
      Bindings scope =
          number == ScriptContext.ENGINE_SCOPE ? bindings : context.getBindings(number);
      // One step, since other threads may put meanwhile.
      for (Object entry : scope == null ? new Object[0] : scope.entrySet().toArray()) {
        Map.Entry<?, ?> attribute = (Map.Entry<?, ?>) entry;
        attributes.put((String) attribute.getKey(), attribute.getValue());
      }
    }
    return attributes;
  }

  /** Engines may share global bindings, but not their values. */
  private boolean canBind(String name, @Nullable Object java) {
    return IDENTIFIER.matcher(name).matches()
        && Operators.qualifiedName(name) == null
        && site.libraries().find(name) == null
        && !(java instanceof ObliqValue value && value.owner().site != site);
  }

  private void bind(ObliqThread thread, String name, @Nullable Object java, HostValues values) {
    Fingerprint contents = HostValues.isCopied(java) ? new Fingerprint(java) : null;
    Object value = values.toObliq(java);
    LocalCell cell =
        shared.bound(thread, name) instanceof LocalCell old ? old : new LocalCell(value);
    cell.put(value);
    shared.reset(thread, name, cell);
    agreed.put(name, new Agreement(java, contents, cell, value));
  }

  /** Gives Java what scripts have defined, assigned or rolled back. */
  void push(ObliqThread thread, HostValues values) {
    synchronized (lock) {
      Map<String, Object> defined = shared.bindings();
      enablers.forEach(defined::remove);
      for (String name : List.copyOf(agreed.keySet())) {
        if (!defined.containsKey(name)) {
          agreed.remove(name);
          bindings.remove(name);
        }
      }
      defined.forEach(
          (name, bound) -> {
            Object value = Cell.read(thread, bound);
            Agreement last = agreed.get(name);
            if (last == null || last.bound != bound || !Fingerprint.isSame(last.value, value)) {
              Object java = values.toJava(value);
              bindings.put(name, java);
              agreed.put(name, new Agreement(java, null, bound, value));
              if (java instanceof ObliqValue || HostValues.isCopied(java) || shared.hasModules()) {
                stay();
              }
            }
          });
    }
  }

  /** For when the bindings alone no longer tell all that the scope holds. */
  private void stay() {
    if (!(bindings instanceof ScriptBindings own && own.scope == this)) {
      bindings.put(KEY, this);
    }
  }
}
