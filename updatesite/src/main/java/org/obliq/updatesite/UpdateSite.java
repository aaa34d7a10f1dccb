package org.obliq.updatesite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The build step that publishes the plug-in and its feature as a p2 repository, and zips that. */
public final class UpdateSite {
  private UpdateSite() {}

  /** Takes this module's folder and the version. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path module = Path.of(arguments[0]);
    String version = arguments[1];
    Path target = module.resolve("target");
    Path source = Folders.fresh(target.resolve("source"));
    Path repository = Folders.fresh(target.resolve("repository"));

    Files.copy(
        module.resolveSibling("org.obliq.ui/target/org.obliq.ui-" + version + ".jar"),
        Files.createDirectories(source.resolve("plugins")).resolve("org.obliq.ui.jar"));
    String license = Files.readString(module.resolveSibling("LICENSE"));
    Files.writeString(
        Files.createDirectories(source.resolve("features/org.obliq.feature"))
            .resolve("feature.xml"),
        Files.readString(module.resolve("src/main/p2/feature.xml"))
            .replace("@VERSION@", version)
            .replace("@LICENSE@", license.replace("&", "&amp;").replace("<", "&lt;")));

    Equinox equinox = new Equinox(target.resolve("eclipse"));
    equinox.p2(
        "publisher.FeaturesAndBundlesPublisher",
        "-source",
        source,
        "-metadataRepository",
        repository.toUri(),
        "-metadataRepositoryName",
        "Obliq",
        "-artifactRepository",
        repository.toUri(),
        "-artifactRepositoryName",
        "Obliq",
        "-publishArtifacts");
    equinox.p2(
        "publisher.CategoryPublisher",
        "-metadataRepository",
        repository.toUri(),
        "-categoryDefinition",
        module.resolve("src/main/p2/category.xml").toUri(),
        "-categoryQualifier",
        "obliq");
    Folders.zip(repository, target.resolve("obliq-updatesite-" + version + ".zip"));
  }
}
