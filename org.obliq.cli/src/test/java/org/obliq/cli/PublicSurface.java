package org.obliq.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.library.Libraries;
import org.obliq.runtime.library.Library;
import picocli.CommandLine;

/** All that a release promises to keep, one member, library entry or flag a line. */
final class PublicSurface {
  private static final List<String> PACKAGES =
      List.of("org.obliq.runtime.embed", "org.obliq.debug.session");

  /**
   * Those that docs/embedding.md and docs/debugging.md name, and the plain data in their
   * signatures.
   */
  private static final List<String> TYPES =
      List.of(
          "runtime.SiteOptions",
          "runtime.Tier",
          "runtime.net.NetworkOptions",
          "runtime.net.Limits",
          "runtime.net.transport.Address",
          "runtime.net.transport.Credentials",
          "runtime.library.LibraryProvider",
          "runtime.library.Library",
          "runtime.library.Entry",
          "runtime.library.Arguments",
          "runtime.library.Authority",
          "runtime.interpreter.DebugHook",
          "debug.agent.Agent",
          "debug.protocol.DataLocation",
          "debug.protocol.DebugException",
          "debug.protocol.Hop",
          "debug.protocol.Place",
          "debug.protocol.Role",
          "debug.protocol.SiteRef",
          "debug.protocol.SourceFile",
          "debug.protocol.StopReason");

  private final Set<String> lines = new TreeSet<>();

  private PublicSurface() {}

  static Set<String> lines() throws ClassNotFoundException {
    PublicSurface surface = new PublicSurface();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(PACKAGES)) {
      if (type.isTopLevelClass()) {
        surface.type(type.reflect());
      }
    }
    for (String name : TYPES) {
      surface.type(Class.forName("org.obliq." + name));
    }
    for (Library library : Libraries.standard()) {
      for (Entry entry : library.entries()) {
        surface.lines.add(
            "entry " + entry.qualifiedName() + (entry.isProcedure() ? "/" + entry.arity() : ""));
      }
    }
    surface.command("obliq", new CommandLine(new TopLevelCommand()));
    return surface.lines;
  }

  private void command(String name, CommandLine command) {
    lines.add("command " + name);
    command.getCommandSpec().options().stream()
        .filter(option -> !option.hidden())
        .flatMap(option -> Stream.of(option.names()))
        .forEach(flag -> lines.add("flag " + name + " " + flag));
    command.getSubcommands().forEach((sub, inner) -> command(name + " " + sub, inner));
  }

  /** Inherited members count, so a member may move up. */
  private void type(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    String owner = "java " + type.getName();
    lines.add(owner);
    Stream.of(type.getInterfaces()).forEach(parent -> lines.add(owner + " is " + parent.getName()));
    Stream.of(type.getConstructors())
        .forEach(constructor -> lines.add(owner + " new" + parameters(constructor)));
    Stream.of(type.getFields())
        .forEach(
            field ->
                lines.add(
                    owner + " " + field.getName() + ": " + field.getGenericType().getTypeName()));
    for (java.lang.reflect.Method method : type.getMethods()) {
      if (method.getDeclaringClass().getName().startsWith("org.obliq") && !method.isBridge()) {
        String member =
            (Modifier.isStatic(method.getModifiers()) ? " static " : " ")
                + method.getName()
                + parameters(method);
        lines.add(owner + member + ": " + method.getGenericReturnType().getTypeName());
      }
    }
    if (type.isInterface()) {
      // A new abstract method would break those who implement it.
      lines.add(
          owner
              + " abstract methods: "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .count());
    }
    Stream.of(type.getDeclaredClasses()).forEach(this::type);
  }

  private static String parameters(java.lang.reflect.Executable member) {
    return Stream.of(member.getGenericParameterTypes())
        .map(java.lang.reflect.Type::getTypeName)
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
