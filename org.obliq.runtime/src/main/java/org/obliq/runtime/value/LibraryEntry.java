package org.obliq.runtime.value;

import org.obliq.runtime.thread.ObliqThread;

/** One operation or value of a library, as running code sees it. */
public interface LibraryEntry {
  String qualifiedName();

  boolean isProcedure();

  int arity();

  /** Whether it is the runtime's own. A host may put a library in the place of a standard one. */
  boolean isStandard();

  /** Whether it runs at the site that owns its first argument. */
  boolean runsAtOwner();

  /** This procedure as a value, with the authority of the code that named it. */
  Builtin procedure(boolean visiting);

  /** The value of an entry that is no procedure. */
  Object value(ObliqThread thread, boolean visiting);
}
