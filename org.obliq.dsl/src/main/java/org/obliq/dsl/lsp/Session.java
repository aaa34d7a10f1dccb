package org.obliq.dsl.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.LanguageService;

/**
 * The server's state, and the one thread that touches it. Work runs in the order in which it
 * arrived, so each request sees the edits before it; cancelled requests are skipped.
 */
final class Session {
  final Workspace workspace = new Workspace();
  final LanguageService service = new LanguageService(workspace);

  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "obliq-lsp");
            thread.setDaemon(true);
            return thread;
          });
  private final AtomicInteger waitingChanges = new AtomicInteger();
  private final Map<String, PublishDiagnosticsParams> published = new HashMap<>();
  private volatile @Nullable LanguageClient client;

  void connect(LanguageClient connected) {
    client = connected;
  }

  <T extends @Nullable Object> CompletableFuture<T> ask(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, worker);
  }

  <T extends @Nullable Object> CompletableFuture<T> ask(
      TextDocumentIdentifier id, Function<ProtocolView, T> question) {
    return ask(() -> question.apply(translation(Workspace.path(id.getUri()))));
  }

  private ProtocolView translation(Path file) {
    return new ProtocolView(
        service.analyze(file, Objects.requireNonNullElse(workspace.read(file), "")));
  }

  /** Loads the grammar and the libraries while the client is still getting ready. */
  void warmUp() {
    worker.execute(() -> service.analyze(Workspace.path("obliq:"), "let x = {a => 1 + 2}.a;"));
  }

  /** Makes a change. Of a burst of changes, only the last is followed by diagnostics. */
  void change(Runnable change) {
    waitingChanges.incrementAndGet();
    worker.execute(
        () -> {
          try {
            change.run();
          } finally {
            if (waitingChanges.decrementAndGet() == 0) {
              publish();
            }
          }
        });
  }

  private void publish() {
    LanguageClient receiver = Objects.requireNonNull(client);
    Set<String> closed = new HashSet<>(published.keySet());
    workspace
        .buffers()
        .forEach(
            (file, buffer) -> {
              closed.remove(buffer.uri());
              try {
                ProtocolView checked = translation(file);
                List<Diagnostic> found =
                    checked.document.diagnostics().stream().map(checked::diagnostic).toList();
                var params = new PublishDiagnosticsParams(buffer.uri(), found, buffer.version());
                if (!params.equals(published.put(buffer.uri(), params))) {
                  receiver.publishDiagnostics(params);
                }
              } catch (RuntimeException e) {
                receiver.logMessage(
                    new MessageParams(MessageType.Error, "Cannot check " + file + ": " + e));
              }
            });
    for (String uri : closed) {
      published.remove(uri);
      receiver.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
    }
  }

  List<Location> locations(List<org.obliq.dsl.syntax.Location> found) {
    Map<Path, Positions> files = new HashMap<>();
    return found.stream()
        .map(
            at ->
                new Location(
                    workspace.uri(at.file()),
                    files
                        .computeIfAbsent(at.file(), workspace::positions)
                        .range(at.start(), at.end())))
        .toList();
  }

  void close() {
    worker.shutdown();
  }
}
