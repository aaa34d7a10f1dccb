package org.obliq.dsl.lsp;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.program.SourceFiles;
import org.obliq.dsl.program.SourceProvider;

/** The client's folders and open documents, laid over the disk. One thread at a time uses it. */
final class Workspace implements SourceProvider {
  private static final int DEEPEST_FOLDER = 12;

  private final Set<Path> folders = new LinkedHashSet<>();
  private final Map<Path, Buffer> buffers = new LinkedHashMap<>();

  /** The open documents by what their paths lead to, which other paths may lead to as well. */
  private final Map<Path, Path> openPaths = new HashMap<>();

  private final Map<Path, Path> identities = new HashMap<>();
  private @Nullable Set<Path> listing;

  /** The closed files' texts, kept only while the client reports what changes on the disk. */
  private final Map<Path, String> onDisk = new HashMap<>();

  private boolean watched;

  /** An open document. */
  record Buffer(String uri, int version, String text) {}

  /** A document that is no file gets a path where there is none. */
  static Path path(String uri) {
    try {
      if (uri.regionMatches(true, 0, "file:", 0, "file:".length())) {
        String rest = uri.substring("file:".length()).replaceFirst("(?i)^//localhost/", "///");
        return Path.of(URI.create("file:" + escaped(rest))).toAbsolutePath().normalize();
      }
    } catch (IllegalArgumentException | FileSystemNotFoundException e) {
      // Treated like any other address that names no local file.
    }
    return Path.of("unsaved-" + Integer.toHexString(uri.hashCode())).toAbsolutePath();
  }

  /** Clients leave all sorts of characters as they are. */
  private static String escaped(String address) {
    StringBuilder out = new StringBuilder();
    for (byte b :
        address.replaceAll("%(?!\\p{XDigit}{2})", "%25").getBytes(StandardCharsets.UTF_8)) {
      boolean plain = b > 0 && (Character.isLetterOrDigit(b) || "%/:-._~".indexOf(b) >= 0);
      out.append(plain ? String.valueOf((char) b) : "%%%02X".formatted(b));
    }
    return out.toString();
  }

  private @Nullable Buffer buffer(Path file) {
    Buffer buffer = buffers.get(file);
    return buffer != null ? buffer : buffers.get(openPaths.get(identity(file)));
  }

  /** The protocol's version of an open document, or null. */
  @Nullable Integer version(Path file) {
    Buffer buffer = buffer(file);
    return buffer == null ? null : buffer.version();
  }

  @Override
  public Path identity(Path file) {
    return identities.computeIfAbsent(file, SourceProvider.super::identity);
  }

  /** Files may have come or gone. */
  void rescan() {
    onDisk.clear();
    listing = null;
    identities.clear();
    openPaths.clear();
    buffers.keySet().forEach(file -> openPaths.put(identity(file), file));
  }

  String uri(Path file) {
    Buffer buffer = buffer(file);
    return buffer == null ? file.toUri().toString() : buffer.uri();
  }

  void addFolder(String uri) {
    folders.add(path(uri));
    rescan();
  }

  void removeFolder(String uri) {
    folders.remove(path(uri));
    rescan();
  }

  void open(String uri, int version, String text) {
    if (buffers.put(path(uri), new Buffer(uri, version, text)) == null) {
      rescan();
    }
  }

  void change(String uri, int version, List<TextDocumentContentChangeEvent> changes) {
    String text = Objects.requireNonNullElse(read(path(uri)), "");
    for (TextDocumentContentChangeEvent change : changes) {
      Range range = change.getRange();
      if (range == null) {
        text = change.getText();
      } else {
        Positions positions = new Positions(text);
        text =
            text.substring(0, positions.offset(range.getStart()))
                + change.getText()
                + text.substring(positions.offset(range.getEnd()));
      }
    }
    open(uri, version, text);
  }

  void close(String uri) {
    buffers.remove(path(uri));
    rescan();
  }

  Map<Path, Buffer> buffers() {
    return buffers;
  }

  Positions positions(Path file) {
    return new Positions(Objects.requireNonNullElse(read(file), ""));
  }

  @Override
  public @Nullable String read(Path file) {
    Buffer buffer = buffer(file);
    if (buffer != null) {
      return buffer.text();
    }
    return watched && listing().contains(file)
        ? onDisk.computeIfAbsent(file, SourceProvider.super::read)
        : SourceProvider.super.read(file);
  }

  void trustWatchers() {
    watched = true;
  }

  /** Programs are run from a workspace folder, so it stands for the working folder. */
  @Override
  public List<Path> searchPath() {
    return Stream.concat(SourceProvider.super.searchPath().stream(), folders.stream())
        .distinct()
        .toList();
  }

  @Override
  public Collection<Path> files(Path near) {
    Set<Path> files = files();
    if (!listing().contains(near)) {
      files.addAll(SourceProvider.super.files(near));
    }
    return files;
  }

  Set<Path> files() {
    Set<Path> files = new LinkedHashSet<>(buffers.keySet());
    files.addAll(listing());
    return files;
  }

  /** The files under the client's folders, as they were at the last scan. */
  Set<Path> listing() {
    Set<Path> files = listing;
    if (files == null) {
      files = new LinkedHashSet<>();
      for (Path folder : folders) {
        files.addAll(SourceFiles.under(folder, DEEPEST_FOLDER));
      }
      listing = files;
    }
    return files;
  }
}
