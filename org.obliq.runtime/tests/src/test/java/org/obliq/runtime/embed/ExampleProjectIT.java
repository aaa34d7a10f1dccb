package org.obliq.runtime.embed;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** Builds and runs examples/embedding with Maven, against the artifacts of this build. */
final class ExampleProjectIT {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private static final String VERSION = System.getProperty("obliq.version");

  @Test
  void usesTheInstalledArtifacts() throws IOException {
    Path repository = sandbox.folder.resolve("repository");
    Path usersRepository = Path.of(System.getProperty("obliq.repository"));
    // A view of the user's repository in which org/obliq is ours, so that this installs nothing
    // there.
    linkAllBut("org", usersRepository, repository);
    linkAllBut("obliq", usersRepository.resolve("org"), repository.resolve("org"));
    install(repository, "obliq-parent", "pom", Sandbox.CHECKOUT.resolve("pom.xml"));
    for (String module : List.of("org.obliq.runtime", "org.obliq.dsl")) {
      install(repository, module, "pom", Sandbox.CHECKOUT.resolve(module + "/pom.xml"));
      install(
          repository,
          module,
          "jar",
          Sandbox.CHECKOUT.resolve(module + "/target/" + module + "-" + VERSION + ".jar"));
    }
    sandbox.environment.put("HOME", System.getenv("HOME"));
    sandbox.environment.put(
        "MAVEN_OPTS", System.getenv().getOrDefault("MAVEN_OPTS", "") + " -XX:TieredStopAtLevel=1");
    sandbox
        .command(
            List.of("cp", "-R", Sandbox.CHECKOUT.resolve("examples/embedding").toString(), "shop"))
        .finish();
    ObliqProcess.Result result =
        sandbox
            .command(
                List.of(
                    "mvn",
                    "-B",
                    "-q",
                    "-f",
                    "shop",
                    "-Dmaven.repo.local=" + repository,
                    "compile",
                    "exec:java"))
            .finish();
    assertThat(result.out())
        .as(result.err())
        .contains("11.25\n1800\nno price, noticed at rules.obl:5:45\n0.05\n");
    assertThat(result.status()).isZero();
  }

  private static void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(one -> !one.endsWith(name)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }

  private static void install(Path repository, String artifact, String type, Path file)
      throws IOException {
    Path folder =
        Files.createDirectories(repository.resolve("org/obliq/" + artifact + "/" + VERSION));
    Files.copy(file, folder.resolve(artifact + "-" + VERSION + "." + type));
  }
}
