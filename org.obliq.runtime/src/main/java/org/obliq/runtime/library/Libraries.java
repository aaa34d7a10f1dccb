package org.obliq.runtime.library;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Operators;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Catalog;
import org.obliq.runtime.value.Composite;
import org.obliq.runtime.value.Failure;

/** The libraries of a site: the standard ones, those on the class path, and its host's. */
public final class Libraries implements Catalog {
  private static final StandardSet STANDARD = StandardSet.load();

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
    for (String name : STANDARD.names()) {
      all.put(name, requireNonNull(library(name)));
    }
    Provided.BY_USERS.forEach(library -> all.putIfAbsent(library.name(), library));
    Bundled.LIBRARIES.forEach(library -> all.putIfAbsent(library.name(), library));
    hosted.forEach(library -> all.put(library.name(), library));
    return List.copyOf(all.values());
  }

  /** A user's library goes first, so that no later one of ours can break its programs. */
  public @Nullable Library library(String name) {
    Library library = named(hosted, name);
    boolean standard = STANDARD.names().contains(name);
    if (library == null && (!standard || STANDARD.givesWay(name))) {
      library = named(Provided.BY_USERS, name);
    }
    if (library != null) {
      return library;
    } else if (!standard) {
      return named(Bundled.LIBRARIES, name);
    }
    library = DECLARED.get(name);
    if (library == null) {
      Library declared = STANDARD.declare(name);
      declared.standard = true;
      declared.mayBlock = STANDARD.mayBlock(name);
      DECLARED.putIfAbsent(name, declared);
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

  /** See {@link StandardSet#enablers}. */
  public Map<String, Object> enablers(Site site) {
    return STANDARD.enablers(site);
  }

  @Override
  public List<String> qualifiedNames() {
    return all().stream()
        .flatMap(library -> library.entries().stream())
        .map(Entry::qualifiedName)
        .toList();
  }

  @Override
  public @Nullable Entry find(String name) {
    String qualified = Operators.qualifiedName(name);
    Entry entry = findAny(qualified != null ? qualified : name);
    return entry == null || entry.isInternal() ? null : entry;
  }

  @Override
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

  @Override
  public Composite construct(ObliqThread thread, String constructor) {
    Entry entry = findAny(constructor);
    if (entry == null || !entry.isConstructor()) {
      throw Failure.error("this site cannot make values with '" + constructor + "'");
    }
    return (Composite) call(thread, constructor);
  }

  private static List<Library> provided(boolean bundled) {
    List<Library> libraries = new ArrayList<>();
    for (ServiceLoader.Provider<LibraryProvider> provider : Provided.PROVIDERS) {
      if (provider.type().getName().startsWith("org.obliq.forms.") == bundled) {
        libraries.addAll(provider.get().libraries());
      }
    }
    return List.copyOf(libraries);
  }

  private static final class Provided {
    static final List<ServiceLoader.Provider<LibraryProvider>> PROVIDERS =
        ServiceLoader.load(LibraryProvider.class, Libraries.class.getClassLoader()).stream()
            .toList();
    static final List<Library> BY_USERS = provided(false);
  }

  /** Those of our own that are in other modules. */
  private static final class Bundled {
    static final List<Library> LIBRARIES = provided(true);
  }
}
