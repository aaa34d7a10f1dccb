package org.obliq.dsl.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Document;

/**
 * Sends the diagnostics and tests that have changed, and has the client ask again for what is
 * stale.
 */
final class Publisher {
  private final Session session;
  private final Map<Path, PublishDiagnosticsParams> published = new HashMap<>();
  private final Map<Path, Document> shown = new HashMap<>();

  Publisher(Session session) {
    this.session = session;
  }

  void publishOpenFiles() {
    Map<Path, Workspace.Buffer> buffers = session.workspace.buffers();
    boolean stale = false;
    shown.keySet().retainAll(buffers.keySet());
    for (Map.Entry<Path, Workspace.Buffer> open : buffers.entrySet()) {
      ProtocolView view = session.view(open.getKey());
      Document before = shown.put(open.getKey(), view.document);
      // The client asks again by itself for a document that it has edited.
      stale |=
          before != null
              && !view.document.isSameAs(before)
              && before.text().equals(view.document.text());
      send(
          open.getKey(),
          new PublishDiagnosticsParams(
              open.getValue().uri(), view.diagnostics(true), open.getValue().version()));
      session.tests.publish(open.getKey(), view.document);
    }
    Set<Path> known = new HashSet<>(published.keySet());
    known.addAll(session.tests.publishedFiles());
    for (Path file : known) {
      if (!buffers.containsKey(file) && !session.workspace.listing().contains(file)) {
        publishClosed(file, null);
      }
    }
    if (stale && session.abilities().has("workspace.inlayHint.refreshSupport")) {
      var unused = session.client().refreshInlayHints();
    }
    if (stale && session.abilities().has("workspace.semanticTokens.refreshSupport")) {
      var unused = session.client().refreshSemanticTokens();
    }
  }

  List<Path> closedFiles() {
    return session.workspace.listing().stream()
        .filter(file -> !session.workspace.buffers().containsKey(file))
        .toList();
  }

  void publishClosed(Path file, @Nullable Document document) {
    session.tests.publish(file, document);
    PublishDiagnosticsParams before = published.get(file);
    String uri = before == null ? session.workspace.uri(file) : before.getUri();
    if (document != null && !document.diagnostics().isEmpty()) {
      ProtocolView view = new ProtocolView(document, session.abilities());
      send(file, new PublishDiagnosticsParams(uri, view.diagnostics(false)));
    } else if (published.remove(file) != null) {
      session.client().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
    }
  }

  private void send(Path file, PublishDiagnosticsParams now) {
    PublishDiagnosticsParams before = published.put(file, now);
    if (before != null && !before.getUri().equals(now.getUri())) {
      // The client spells the address of a file that it has opened in its own way.
      session.client().publishDiagnostics(new PublishDiagnosticsParams(before.getUri(), List.of()));
    }
    if (!now.equals(before)) {
      session.client().publishDiagnostics(now);
    }
  }
}
