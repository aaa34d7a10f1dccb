package org.obliq.dsl.lsp;

import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.SourceFiles;
import org.obliq.dsl.analysis.SourceProvider;

/** The client's folders and open documents, laid over the disk. One thread at a time uses it. */
final class Workspace implements SourceProvider {
  private static final int DEEPEST_FOLDER = 12;

  private final Set<Path> folders = new LinkedHashSet<>();
  private final Map<Path, Buffer> buffers = new LinkedHashMap<>();

  /** An open document. */
  record Buffer(String uri, int version, String text) {}

  /** A document that is no file gets a path where there is none. */
  static Path path(String uri) {
    try {
      if (uri.startsWith("file:")) {
        return Path.of(URI.create(uri.replace(" ", "%20"))).toAbsolutePath().normalize();
      }
    } catch (IllegalArgumentException | FileSystemNotFoundException e) {
      // Treated like any other address that names no local file.
    }
    return Path.of("unsaved-" + Integer.toHexString(uri.hashCode())).toAbsolutePath();
  }

  String uri(Path file) {
    Buffer buffer = buffers.get(file);
    return buffer == null ? file.toUri().toString() : buffer.uri();
  }

  void addFolder(String uri) {
    folders.add(path(uri));
  }

  void removeFolder(String uri) {
    folders.remove(path(uri));
  }

  void open(String uri, int version, String text) {
    buffers.put(path(uri), new Buffer(uri, version, text));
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
  }

  Map<Path, Buffer> buffers() {
    return buffers;
  }

  Positions positions(Path file) {
    return new Positions(Objects.requireNonNullElse(read(file), ""));
  }

  @Override
  public @Nullable String read(Path file) {
    Buffer buffer = buffers.get(file);
    return buffer == null ? SourceProvider.super.read(file) : buffer.text();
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
    files.addAll(SourceProvider.super.files(near));
    return files;
  }

  Set<Path> files() {
    Set<Path> files = new TreeSet<>(buffers.keySet());
    folders.forEach(folder -> files.addAll(SourceFiles.under(folder, DEEPEST_FOLDER)));
    return files;
  }
}
