package org.obliq.dsl.lsp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.obliq.dsl.ide.LanguageService;

/** The {@code workspace/} messages. */
final class WorkspaceRequests implements WorkspaceService {
  private static final int MOST_SYMBOLS = 1_000;

  private final Session session;

  WorkspaceRequests(Session session) {
    this.session = session;
  }

  @Override
  public CompletableFuture<
          Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>>
      symbol(WorkspaceSymbolParams params) {
    return session.ask(
        () -> {
          List<LanguageService.Match> matches =
              session.service.search(params.getQuery(), session.workspace.files()).stream()
                  .sorted(Comparator.comparingInt(match -> match.name().length()))
                  .limit(MOST_SYMBOLS)
                  .toList();
          Iterator<Location> places =
              session
                  .locations(matches.stream().map(LanguageService.Match::location).toList())
                  .iterator();
          List<WorkspaceSymbol> symbols = new ArrayList<>();
          for (LanguageService.Match match : matches) {
            symbols.add(
                new WorkspaceSymbol(
                    match.name(),
                    ProtocolView.symbolKind(match.category()),
                    Either.forLeft(places.next()),
                    match.container()));
          }
          return Either.forRight(symbols);
        });
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}

  /** An analysis notices by itself that a file it loaded has changed, so asking again is enough. */
  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    session.change(() -> {});
  }

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    session.change(
        () -> {
          params
              .getEvent()
              .getRemoved()
              .forEach(folder -> session.workspace.removeFolder(folder.getUri()));
          params
              .getEvent()
              .getAdded()
              .forEach(folder -> session.workspace.addFolder(folder.getUri()));
        });
  }
}
