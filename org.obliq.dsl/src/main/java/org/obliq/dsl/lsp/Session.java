package org.obliq.dsl.lsp;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.WatchKind;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.program.SourceProvider;

/**
 * The server's state, and the one thread that touches it. Work runs in the order in which it
 * arrived, so each request sees the edits before it; cancelled requests are skipped.
 */
final class Session {
  /** Closed files wait for a pause in the typing. */
  private static final long TYPING_MILLIS = 300;

  final Workspace workspace = new Workspace();
  final LanguageService service = new LanguageService(workspace);
  final TestPublisher tests = new TestPublisher(this);

  private final ScheduledExecutorService worker =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "obliq-lsp");
            thread.setDaemon(true);
            return thread;
          });
  private final AtomicInteger waitingChanges = new AtomicInteger();
  private final AtomicInteger waitingWork = new AtomicInteger();
  private final Publisher publisher = new Publisher(this);
  private Iterator<Path> unchecked = Collections.emptyIterator();
  private volatile @Nullable ObliqClient client;
  private volatile ClientAbilities abilities = ClientAbilities.NONE;

  void connect(ObliqClient connected) {
    client = connected;
  }

  ObliqClient client() {
    return Objects.requireNonNull(client);
  }

  void adaptTo(ClientAbilities said) {
    abilities = said;
  }

  ClientAbilities abilities() {
    return abilities;
  }

  /** A folder that is renamed or deleted is reported without the files in it. */
  void watchFiles() {
    if (abilities.has("workspace.didChangeWatchedFiles.dynamicRegistration")) {
      var options =
          new DidChangeWatchedFilesRegistrationOptions(
              List.of(
                  new FileSystemWatcher(Either.forLeft("**/*.obl")),
                  new FileSystemWatcher(
                      Either.forLeft("**/*"), WatchKind.Create | WatchKind.Delete)));
      var unused =
          client()
              .registerCapability(
                  new RegistrationParams(
                      List.of(
                          new Registration("files", "workspace/didChangeWatchedFiles", options))));
      prepare(workspace::trustWatchers);
    }
    change(() -> {});
  }

  private void submit(Runnable work) {
    waitingWork.incrementAndGet();
    worker.execute(
        () -> {
          waitingWork.decrementAndGet();
          try {
            work.run();
          } catch (RuntimeException e) {
            client().logMessage(new MessageParams(MessageType.Error, "Internal fault: " + e));
          }
        });
  }

  <T extends @Nullable Object> CompletableFuture<T> ask(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, this::submit);
  }

  <T extends @Nullable Object> CompletableFuture<T> ask(
      TextDocumentIdentifier id, Function<ProtocolView, T> question) {
    return ask(() -> question.apply(view(Workspace.path(id.getUri()))));
  }

  ProtocolView view(Path file) {
    return new ProtocolView(
        service.analyze(file, Objects.requireNonNullElse(workspace.read(file), "")), abilities);
  }

  /** Loads the grammar and the libraries while the client is still getting ready. */
  void warmUp() {
    prepare(
        () ->
            new LanguageService(new NoSources())
                .analyze(Workspace.path("obliq:"), "let x = {a => 1 + 2}.a;"));
  }

  private static final class NoSources implements SourceProvider {
    @Override
    public Collection<Path> files(Path near) {
      return List.of();
    }
  }

  /** Makes a change of which the client is not to hear yet. */
  void prepare(Runnable change) {
    submit(change);
  }

  void change(Runnable change) {
    change(change, 0);
  }

  void edit(Runnable change) {
    change(change, TYPING_MILLIS);
  }

  /** Of a burst of changes, only the last is followed by diagnostics. */
  private void change(Runnable change, long closedFilesWait) {
    waitingChanges.incrementAndGet();
    submit(
        () -> {
          try {
            change.run();
          } finally {
            if (waitingChanges.decrementAndGet() == 0) {
              publisher.publishOpenFiles();
              Iterator<Path> files = publisher.closedFiles().iterator();
              unchecked = files;
              var unused =
                  worker.schedule(() -> checkClosed(files), closedFilesWait, TimeUnit.MILLISECONDS);
            }
          }
        });
  }

  /** Gives way to any other work, and to a later round. */
  private void checkClosed(Iterator<Path> files) {
    if (files == unchecked && files.hasNext()) {
      if (waitingWork.get() == 0) {
        service.readAll(
            files,
            (file, document) -> {
              publisher.publishClosed(file, document);
              return waitingWork.get() == 0;
            });
      }
      worker.execute(() -> checkClosed(files));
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
