package org.obliq.debug.session;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SiteRef;

/**
 * A frame, valid until its thread resumes.
 *
 * @param place null for a site without debugging, and for a call that has entered no routine
 * @param level how many remote calls lead to its site
 * @param depth its place among the frames of that level, from 1; 0 when it has no code
 */
public record StackFrame(
    int thread,
    String name,
    SiteRef site,
    @Nullable Place place,
    int level,
    int depth,
    List<String> scopes) {
  /** As in {@code add @ server}. */
  public String label() {
    return name + " @ " + site.name();
  }
}
