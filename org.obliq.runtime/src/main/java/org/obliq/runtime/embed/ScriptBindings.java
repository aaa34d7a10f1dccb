package org.obliq.runtime.embed;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.script.SimpleBindings;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;

/**
 * The bindings that an engine makes. Any thread may use them, and they carry their scope unseen.
 */
final class ScriptBindings extends SimpleBindings {
  final ScriptScope scope;

  ScriptBindings(Site site, Map<String, Object> enablers) {
    this(site, enablers, Collections.synchronizedMap(new LinkedHashMap<>()));
  }

  private ScriptBindings(Site site, Map<String, Object> enablers, Map<String, Object> entries) {
    super(entries);
    this.scope = new ScriptScope(site, enablers, this, entries);
  }

  @Override
  public @Nullable Object put(String name, @Nullable Object value) {
    synchronized (scope.lock) {
      scope.outdate(name);
      return super.put(name, value);
    }
  }
}
