package org.obliq.runtime.library;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.library.standard.StandardLibraries;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Composite;
import org.obliq.runtime.value.Failure;

/** The libraries of a site: the standard ones, then those on the class path, then its host's. */
public final class Libraries {
  /** Each is declared when first named, so that a program pays only for those it uses. */
  private static final Map<String, Library> DECLARED = new ConcurrentHashMap<>();

  private final List<Library> hosted;

  public Libraries(List<Library> hosted) {
    this.hosted = List.copyOf(hosted);
  }

  /** The libraries that every site has. */
  public static List<Library> standard() {
    return new Libraries(List.of()).all();
  }

  public List<Library> all() {
    Map<String, Library> all = new LinkedHashMap<>();
    for (String name : StandardLibraries.NAMES) {
      all.put(name, requireNonNull(library(name)));
    }
    Provided.LIBRARIES.forEach(library -> all.putIfAbsent(library.name(), library));
    hosted.forEach(library -> all.put(library.name(), library));
    return List.copyOf(all.values());
  }

  /** A host's library goes first, so that no later standard one can break its programs. */
  public @Nullable Library library(String name) {
    Library library = named(hosted, name);
    if (library != null) {
      return library;
    } else if (!StandardLibraries.NAMES.contains(name)) {
      return named(Provided.LIBRARIES, name);
    }
    library = DECLARED.get(name);
    if (library == null) {
      DECLARED.putIfAbsent(name, StandardLibraries.declare(name));
      library = DECLARED.get(name);
    }
    return library;
  }

  private static @Nullable Library named(List<Library> libraries, String name) {
    for (Library library : libraries) {
      if (library.name().equals(name)) {
        return library;
      }
    }
    return null;
  }

  /** The entry that a program means by a qualified name or an operator. */
  public @Nullable Entry find(String name) {
    String qualified = Operators.qualifiedName(name);
    Entry entry = findAny(qualified != null ? qualified : name);
    return entry == null || entry.isInternal() ? null : entry;
  }

  /** Like {@link #find}, for qualified names only, and with internal entries. */
  public @Nullable Entry findAny(String qualifiedName) {
    int underscore = qualifiedName.indexOf('_');
    Library library = underscore < 0 ? null : library(qualifiedName.substring(0, underscore));
    return library == null ? null : library.find(qualifiedName.substring(underscore + 1));
  }

  /** Calls a procedure that is known to exist, with no more authority than a visitor. */
  public Object call(ObliqThread thread, String qualifiedName, Object... arguments) {
    return requireNonNull(findAny(qualifiedName), qualifiedName)
        .procedure(true)
        .apply(thread, arguments);
  }

  /** Makes the empty value that a message or a pickle names by its constructor. */
  public Composite construct(ObliqThread thread, String constructor) {
    Entry entry = findAny(constructor);
    if (entry == null || !entry.isConstructor()) {
      throw Failure.error("this site cannot make values with '" + constructor + "'");
    }
    return (Composite) call(thread, constructor);
  }

  private static final class Provided {
    static final List<Library> LIBRARIES = load();

    private static List<Library> load() {
      List<Library> libraries = new ArrayList<>();
      for (LibraryProvider provider :
          ServiceLoader.load(LibraryProvider.class, Libraries.class.getClassLoader())) {
        libraries.addAll(provider.libraries());
      }
      return List.copyOf(libraries);
    }
  }
}
