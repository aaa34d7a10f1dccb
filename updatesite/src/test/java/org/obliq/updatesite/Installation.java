package org.obliq.updatesite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** An Eclipse that p2 has provisioned from the bare platform, as a user's would be. */
final class Installation {
  private static final String PRODUCT = "org.obliq.workbench";
  private static final String TESTS = "org.obliq.updatesite.workbench";

  private final Path scratch;
  private final Path eclipse;
  private final Equinox equinox;

  Installation(Path target) throws IOException, InterruptedException {
    scratch = Folders.fresh(target.resolve("workbench"));
    eclipse = scratch.resolve("eclipse");
    equinox = new Equinox(target.resolve("eclipse"));
    Path source = scratch.resolve("source");
    Path plugins = source.resolve("plugins");
    Folders.copy(target.resolve("eclipse/plugins"), plugins);
    wrap(plugins, "org.apache.commons.jxpath", "1.3.0", "commons-jxpath");
    wrap(
        plugins,
        "org.apache.batik.css",
        "1.17.0",
        "batik-css",
        "batik-constants",
        "batik-i18n",
        "batik-util",
        "xml-apis-ext",
        "xmlgraphics-commons");

    URI repository = scratch.resolve("platform").toUri();
    equinox.p2(
        "publisher.FeaturesAndBundlesPublisher",
        "-source",
        source,
        "-metadataRepository",
        repository,
        "-artifactRepository",
        repository,
        "-publishArtifacts");
    equinox.p2(
        "publisher.ProductPublisher",
        "-productFile",
        Files.writeString(scratch.resolve("workbench.product"), product(plugins)),
        "-metadataRepository",
        repository,
        "-artifactRepository",
        repository,
        "-append",
        "-flavor",
        "tooling",
        "-configs",
        "gtk.linux.x86_64");
    install(repository.toString(), PRODUCT);
  }

  /** What Help &gt; Install New Software does. */
  void install(String repository, String unit) throws IOException, InterruptedException {
    equinox.p2(
        "director",
        "-repository",
        repository,
        "-installIU",
        unit,
        "-destination",
        eclipse,
        "-profile",
        "workbench",
        "-profileProperties",
        "org.eclipse.update.install.features=true",
        "-p2.os",
        "linux",
        "-p2.ws",
        "gtk",
        "-p2.arch",
        "x86_64");
  }

  /** Makes one bundle of jars that Maven has only as plain libraries. */
  private static void wrap(Path plugins, String name, String version, String... libraries)
      throws IOException {
    Path bundle = Files.createDirectories(plugins.resolve(name));
    Set<String> packages = new TreeSet<>();
    List<String> jars = Arrays.stream(libraries).map(library -> library + ".jar").toList();
    for (String jar : jars) {
      try (ZipFile zip =
          new ZipFile(Files.move(plugins.resolve(jar), bundle.resolve(jar)).toFile())) {
        zip.stream()
            .map(ZipEntry::getName)
            .filter(entry -> entry.startsWith("org/") && entry.endsWith(".class"))
            .forEach(
                entry ->
                    packages.add(
                        entry.substring(0, entry.lastIndexOf('/')).replace('/', '.')
                            + ";version=1.3.0"));
      }
    }
    manifest(
        bundle,
        name,
        version,
        Map.of(
            "Bundle-ClassPath",
            String.join(",", jars),
            "Export-Package",
            String.join(",", packages)));
  }

  private static void manifest(
      Path bundle, String name, String version, Map<String, String> headers) throws IOException {
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.putValue("Manifest-Version", "1.0");
    main.putValue("Bundle-ManifestVersion", "2");
    main.putValue("Bundle-SymbolicName", name + ";singleton:=true");
    main.putValue("Bundle-Version", version);
    headers.forEach(main::putValue);
    Files.createDirectories(bundle.resolve("META-INF"));
    try (OutputStream out = Files.newOutputStream(bundle.resolve(JarFile.MANIFEST_NAME))) {
      manifest.write(out);
    }
  }

  private static String product(Path plugins) throws IOException {
    StringBuilder xml =
        new StringBuilder(
            "<product uid='"
                + PRODUCT
                + "' version='1.0.0' useFeatures='false' includeLaunchers='false'><plugins>");
    for (Path bundle : Folders.list(plugins)) {
      String name = String.valueOf(bundle.getFileName());
      if (Files.isRegularFile(bundle)) {
        try (JarFile jar = new JarFile(bundle.toFile(), false)) {
          name =
              jar.getManifest()
                  .getMainAttributes()
                  .getValue("Bundle-SymbolicName")
                  .replaceFirst(";.*", "");
        }
      }
      xml.append("<plugin id='" + name + "'/>");
    }
    xml.append("</plugins><configurations>");
    Equinox.STARTED.forEach(
        (name, level) ->
            xml.append("<plugin id='" + name + "' autoStart='true' startLevel='" + level + "'/>"));
    return xml.append("</configurations></product>").toString();
  }

  /** Adds the compiled tests and JUnit as a bundle. It sees the platform, but not the plug-in. */
  void addTests(Path classes) throws IOException {
    Path bundle = eclipse.resolve("plugins/" + TESTS);
    Folders.copy(classes, bundle);
    Files.copy(bundle.resolve("bundle/plugin.xml"), bundle.resolve("plugin.xml"));
    List<String> classPath = new ArrayList<>(List.of("."));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      String name = new File(entry).getName();
      if (name.matches("(junit|assertj|opentest4j|apiguardian|byte-buddy).*\\.jar")) {
        Files.copy(Path.of(entry), bundle.resolve(name));
        classPath.add(name);
      }
    }
    String required =
        Stream.of(
                "core.runtime core.resources core.filesystem debug.ui jface.text search ui ui.console ui.editors ui.ide ui.views ui.workbench.texteditor"
                    .split(" "))
            .map(name -> "org.eclipse." + name)
            .collect(Collectors.joining(","));
    manifest(
        bundle,
        TESTS,
        "1.0.0",
        Map.of("Bundle-ClassPath", String.join(",", classPath), "Require-Bundle", required));
    Files.writeString(
        eclipse.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info"),
        TESTS + ",1.0.0,plugins/" + TESTS + "/,4,false\n",
        StandardOpenOption.APPEND);
  }

  /**
   * Starts the workbench on a display of its own, runs some test classes in it, and waits for it to
   * close. Every run uses the same workspace. Returns each test's failure, which is empty for a
   * pass.
   */
  Properties runTests(String classes) throws IOException, InterruptedException {
    Path home = Files.createDirectories(scratch.resolve("home"));
    Path results = scratch.resolve("results.xml");
    Files.deleteIfExists(results);
    List<String> command =
        new ArrayList<>(List.of("xvfb-run", "-a", "-s", "-screen 0 1440x810x24"));
    command.addAll(
        equinox.launcher(
            eclipse,
            List.of(
                "-Duser.home=" + home,
                "-Dobliq.tests=" + classes,
                "-Dobliq.results=" + results,
                "-Dobliq.patience=" + Long.getLong("obliq.patience", 90),
                "-Dobliq.screenshots=" + Files.createDirectories(scratch.resolve("screenshots")))));
    command.addAll(
        List.of("-application", "org.eclipse.ui.ide.workbench", "-data", workspace().toString()));
    command.addAll(
        List.of(
            "-pluginCustomization",
            eclipse.resolve("plugins/" + TESTS + "/bundle/customization.ini").toString()));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("(XDG_|OBLIQ|DBUS_|WAYLAND_|GTK_).*"));
    builder
        .environment()
        .putAll(
            Map.of(
                "HOME",
                home.toString(),
                "NO_AT_BRIDGE",
                "1",
                "GDK_BACKEND",
                "x11",
                "LC_ALL",
                "C.UTF-8"));
    String output = Equinox.run(builder, scratch.resolve("workbench.log"));
    assertThat(results).as("the results of a workbench that printed:%n%s", output).exists();
    Properties outcomes = new Properties();
    try (InputStream in = Files.newInputStream(results)) {
      outcomes.loadFromXML(in);
    }
    return outcomes;
  }

  String errorLog() throws IOException {
    Path log = workspace().resolve(".metadata/.log");
    return Files.exists(log) ? Files.readString(log) : "";
  }

  private Path workspace() {
    return scratch.resolve("work space");
  }
}
