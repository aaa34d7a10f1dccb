package org.obliq.runtime.library;

import java.util.List;
import java.util.Map;
import org.obliq.runtime.Site;

/**
 * The libraries that every site has. They are built on a site, and so lie above it: it knows only
 * the name of the class that lists them.
 */
public interface StandardSet {
  /** In the order of the reference page. */
  List<String> names();

  Library declare(String name);

  /** Whether it came after the first release, so that a user's library may have its name. */
  boolean givesWay(String name);

  /** Whether one of its entries may block in Java code, as on a file. */
  boolean mayBlock(String name);

  /** The identifiers that a top level starts with. Whoever has them has the site's authority. */
  Map<String, Object> enablers(Site site);

  /** A search of the class path for a service would add to the time of every start. */
  static StandardSet load() {
    try {
      return Class.forName("org.obliq.runtime.library.standard.StandardLibraries")
          .asSubclass(StandardSet.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the standard libraries are missing", e);
    }
  }
}
