package org.obliq.cli;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.Tier;
import org.obliq.runtime.launch.SiteGroup;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.toplevel.SearchPath;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags that one site takes, and that {@code up} gives to all of its sites. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class HostFlags {
  @Option(
      names = "--allow",
      paramLabel = "WHAT",
      split = ",",
      completionCandidates = Authorities.class,
      description = "Let code from other sites use: ${COMPLETION-CANDIDATES}.")
  List<String> allowed = new ArrayList<>();

  @Option(
      names = "--tier",
      paramLabel = "TIER",
      description = "How code runs: ${COMPLETION-CANDIDATES}. Default: $OBLIQ_TIER, or auto.")
  @Nullable Tier tier;

  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      description =
          "Jars and folders for the library java, written as for java -cp. May be repeated.")
  List<String> classPath = new ArrayList<>();

  @Mixin CredentialFlags credentials;

  private @Nullable ClassLoader loader;

  static final class Authorities implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(Authority.values()).map(Authority::flag).iterator();
    }
  }

  SiteOptions options(CommandSpec spec) {
    SiteOptions options = new SiteOptions().network(credentials.network(spec));
    if (tier != null) {
      options.tier(tier);
    }
    for (String flag : allowed) {
      options.allowVisitors(
          Stream.of(Authority.values())
              .filter(authority -> authority.flag().equals(flag))
              .findFirst()
              .orElseThrow(
                  () ->
                      new CommandLine.ParameterException(
                          spec.commandLine(),
                          "--allow takes " + String.join(", ", new Authorities()))));
    }
    if (!classPath.isEmpty()) {
      loader =
          loader != null ? loader : CredentialFlags.parsed(spec, "--classpath", this::classLoader);
      options.classLoader(loader);
    }
    return options;
  }

  private ClassLoader classLoader() {
    List<URL> urls = new ArrayList<>();
    try {
      for (String entry : SearchPath.folders(String.join(File.pathSeparator, classPath))) {
        File file = new File(entry);
        File[] found =
            file.getName().equals("*")
                ? file.getAbsoluteFile()
                    .getParentFile()
                    .listFiles((folder, name) -> name.endsWith(".jar"))
                : file.exists() ? new File[] {file} : null;
        if (found == null) {
          throw new IllegalArgumentException(entry + " does not exist");
        }
        for (File one : found) {
          urls.add(one.toURI().toURL());
        }
      }
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    return new URLClassLoader(urls.toArray(URL[]::new), HostFlags.class.getClassLoader());
  }

  /** What runs a site with these flags in another process, with its name before each line. */
  List<String> siteCommand() {
    List<String> command = SiteGroup.javaCommand(Main.class.getName());
    command.addAll(List.of("run", "--tag-output"));
    command.addAll(forwarded());
    return command;
  }

  /** The same flags, for another command. */
  List<String> forwarded() {
    List<String> flags = credentials.forwarded();
    allowed.forEach(flag -> flags.add("--allow=" + flag));
    if (tier != null) {
      flags.add("--tier=" + tier);
    }
    classPath.forEach(path -> flags.add("--classpath=" + path));
    return flags;
  }
}
