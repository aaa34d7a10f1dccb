package org.obliq.runtime.value;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/** The entries of a site's libraries, by name. */
public interface Catalog {
  /** The entry that a program means by a qualified name or an operator. */
  @Nullable LibraryEntry find(String name);

  /** Like {@link #find}, for qualified names only, and with internal entries. */
  @Nullable LibraryEntry findAny(String qualifiedName);

  /** All that programs can name. */
  List<String> qualifiedNames();

  /** Makes the empty value that a message or a pickle names by its constructor. */
  Composite construct(ObliqThread thread, String constructor);
}
