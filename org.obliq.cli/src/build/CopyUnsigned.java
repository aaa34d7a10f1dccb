import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Moves the jars of one folder into another, without their signatures. Checking those doubles the
 * time to the first parse, and class-data sharing leaves signed classes out.
 */
public final class CopyUnsigned {
  public static void main(String[] folders) throws IOException {
    Path to = Files.createDirectories(Path.of(folders[1]));
    try (Stream<Path> stale = Files.list(to);
        Stream<Path> jars = Files.list(Path.of(folders[0]))) {
      for (Path jar : stale.toList()) {
        Files.delete(jar);
      }
      for (Path jar : jars.toList()) {
        copy(jar, to.resolve(jar.getFileName()));
        Files.delete(jar);
      }
    }
  }

  private static boolean isSignature(ZipEntry entry) {
    return entry.getName().matches("META-INF/[^/]+\\.(SF|RSA|DSA|EC)");
  }

  private static void copy(Path from, Path to) throws IOException {
    try (JarFile jar = new JarFile(from.toFile(), false)) {
      if (jar.stream().noneMatch(CopyUnsigned::isSignature)) {
        Files.copy(from, to);
        return;
      }
      try (ZipOutputStream out =
          new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(to)))) {
        out.setLevel(1);
        for (ZipEntry entry : Collections.list(jar.entries())) {
          if (!isSignature(entry)) {
            ZipEntry copy = new ZipEntry(entry.getName());
            copy.setTime(entry.getTime());
            out.putNextEntry(copy);
            if (entry.getName().equals(JarFile.MANIFEST_NAME)) {
              Manifest manifest = jar.getManifest();
              manifest.getEntries().clear();
              manifest.write(out);
            } else {
              jar.getInputStream(entry).transferTo(out);
            }
          }
        }
      }
    }
  }
}
