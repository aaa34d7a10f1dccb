package org.obliq.dsl.lsp;

import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.LanguageService;

/** The {@code workspace/} messages. */
final class WorkspaceRequests implements WorkspaceService {
  /** The command that stands for a quick fix, for a client that takes no edit in its place. */
  static final String APPLY = "obliq.applyEdit";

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

  @Override
  public CompletableFuture<@Nullable Object> executeCommand(ExecuteCommandParams params) {
    if (!params.getCommand().equals(APPLY)
        || params.getArguments() == null
        || params.getArguments().size() != 1) {
      return CompletableFuture.failedFuture(
          new ResponseErrorException(
              new ResponseError(
                  ResponseErrorCode.InvalidParams, "There is no such command.", null)));
    }
    WorkspaceEdit edit =
        new MessageJsonHandler(Map.of())
            .getGson()
            .fromJson((JsonElement) params.getArguments().get(0), WorkspaceEdit.class);
    return session
        .client()
        .applyEdit(new ApplyWorkspaceEditParams(edit))
        .thenApply(response -> null);
  }

  /** An analysis notices by itself that a file has changed, so asking again is enough. */
  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    session.change(session.workspace::rescan);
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
