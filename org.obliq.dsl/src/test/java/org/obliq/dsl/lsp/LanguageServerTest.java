package org.obliq.dsl.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FileChangeType;
import org.eclipse.lsp4j.FileEvent;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Speaks the protocol to a server over pipes. */
@Timeout(120)
class LanguageServerTest implements LanguageClient {
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  @TempDir Path folder;
  private Future<Integer> status;
  private LanguageServer server;
  private TextDocumentService documents;
  private Pipe toServer;
  private Pipe toClient;

  private void start(List<WorkspaceFolder> folders) throws Exception {
    toServer = Pipe.open();
    toClient = Pipe.open();
    status =
        threads.submit(
            () ->
                ObliqLanguageServer.serve(
                    Channels.newInputStream(toServer.source()),
                    Channels.newOutputStream(toClient.sink())));
    var launcher =
        LSPLauncher.createClientLauncher(
            this,
            Channels.newInputStream(toClient.source()),
            Channels.newOutputStream(toServer.sink()),
            threads,
            null);
    assertThat(launcher.startListening()).isNotDone();
    server = launcher.getRemoteProxy();
    documents = server.getTextDocumentService();
    InitializeParams params = new InitializeParams();
    params.setCapabilities(
        new MessageJsonHandler(Map.of())
            .getGson()
            .fromJson(
                """
            {textDocument: {
              codeAction: {codeActionLiteralSupport: {}},
              documentSymbol: {hierarchicalDocumentSymbolSupport: true}}}
            """,
                ClientCapabilities.class));
    params.setWorkspaceFolders(folders);
    assertThat(server.initialize(params).get().getServerInfo().getName()).isEqualTo("obliq");
  }

  @AfterEach
  void stop() throws Exception {
    server.shutdown().get();
    server.exit();
    assertThat(status.get()).isZero();
    toServer.sink().close();
    toClient.sink().close();
    threads.shutdown();
  }

  private TextDocumentIdentifier open(String uri, String text) {
    documents.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "obliq", 1, text)));
    return new TextDocumentIdentifier(uri);
  }

  private static Range range(int line, int from, int to) {
    return new Range(new Position(line, from), new Position(line, to));
  }

  @Test
  void followsEditsOfALoneFileWithCrlfAndAstralCharacters() throws Exception {
    start(null);
    TextDocumentIdentifier id =
        open("untitled:Untitled-1", "let count = 1;\r\n(* 😀 *) cuont + 1;\r\n");
    Diagnostic found = published.take().getDiagnostics().get(0);
    assertThat(found.getRange()).isEqualTo(range(1, 9, 14));
    assertThat(found.getCode().getLeft()).isEqualTo("undefined-name");

    CodeAction fix =
        documents
            .codeAction(
                new CodeActionParams(id, range(1, 10, 10), new CodeActionContext(List.of())))
            .get()
            .get(0)
            .getRight();
    TextEdit edit = fix.getEdit().getChanges().get(id.getUri()).get(0);
    documents.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(id.getUri(), 2),
            List.of(new TextDocumentContentChangeEvent(edit.getRange(), edit.getNewText()))));
    assertThat(published.take()).isEqualTo(new PublishDiagnosticsParams(id.getUri(), List.of(), 2));

    Position use = new Position(1, 11);
    assertThat(documents.hover(new HoverParams(id, use)).get().getContents().getRight().getValue())
        .contains("let count: Int");
    assertThat(documents.definition(new DefinitionParams(id, use)).get().getLeft().get(0))
        .isEqualTo(new Location(id.getUri(), range(0, 4, 9)));
    assertThat(
            documents
                .completion(new CompletionParams(id, use))
                .get()
                .getLeft()
                .get(0)
                .getTextEdit()
                .getLeft())
        .isEqualTo(new TextEdit(range(1, 9, 11), "count"));
    assertThat(documents.semanticTokensFull(new SemanticTokensParams(id)).get().getData())
        .containsExactly(0, 4, 5, 0, 3, 1, 9, 5, 0, 2, 0, 6, 1, 9, 4);
    assertThat(documents.documentHighlight(new DocumentHighlightParams(id, use)).get()).hasSize(2);

    documents.didClose(new DidCloseTextDocumentParams(id));
    assertThat(published.take().getDiagnostics()).isEmpty();
  }

  @Test
  void describesStructure() throws Exception {
    start(null);
    TextDocumentIdentifier id = open("untitled:a", "let f = proc(t)\ntext_length(t)\nend;\n");
    assertThat(
            documents
                .documentSymbol(new DocumentSymbolParams(id))
                .get()
                .get(0)
                .getRight()
                .getDetail())
        .isEqualTo("(Text)->Int");
    assertThat(documents.foldingRange(new FoldingRangeRequestParams(id)).get())
        .containsExactly(new FoldingRange(0, 1));
    assertThat(
            documents
                .inlayHint(new InlayHintParams(id, range(0, 0, 99)))
                .get()
                .get(0)
                .getPosition())
        .isEqualTo(new Position(0, 15));
    assertThat(
            documents
                .signatureHelp(new SignatureHelpParams(id, new Position(1, 12)))
                .get()
                .getSignatures()
                .get(0)
                .getLabel())
        .isEqualTo("text_length(t: Text): Int");
    assertThat(
            documents
                .formatting(new DocumentFormattingParams(id, new FormattingOptions(2, true)))
                .get()
                .get(0)
                .getNewText())
        .isEqualTo("\n  ");
    assertThatThrownBy(
            () -> documents.prepareRename(new PrepareRenameParams(id, new Position(1, 7))).get())
        .hasMessageContaining("built-in");
  }

  @Test
  void worksAcrossTheFilesOfAFolder() throws Exception {
    Path module = Files.writeString(folder.resolve("M.obl"), "module M; let size = 1; end module;");
    Path deep =
        Files.writeString(
            Files.createDirectory(folder.resolve("a b")).resolve("deep.obl"), "import M;\nM_size;");
    start(List.of(new WorkspaceFolder(folder.toUri().toString(), "folder")));
    TextDocumentIdentifier id =
        open(folder.resolve("main.obl").toUri().toString(), "import M; M_size + 1;");
    assertThat(published.take().getDiagnostics()).isEmpty();

    Position use = new Position(0, 13);
    assertThat(documents.references(new ReferenceParams(id, use, new ReferenceContext(true))).get())
        .hasSize(3);
    assertThat(documents.rename(new RenameParams(id, use, "count")).get().getChanges())
        .hasSize(3)
        .containsEntry(deep.toUri().toString(), List.of(new TextEdit(range(1, 2, 6), "count")));
    var symbols = server.getWorkspaceService().symbol(new WorkspaceSymbolParams("siz")).get();
    assertThat(
            symbols.isLeft()
                ? symbols.getLeft().get(0).getName()
                : symbols.getRight().get(0).getName())
        .isEqualTo("size");

    Files.writeString(module, "module M; let size = \"big\"; end module;");
    server
        .getWorkspaceService()
        .didChangeWatchedFiles(
            new DidChangeWatchedFilesParams(
                List.of(new FileEvent(module.toUri().toString(), FileChangeType.Changed))));
    assertThat(published.take().getDiagnostics().get(0).getCode().getLeft())
        .isEqualTo("type-mismatch");
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return new CompletableFuture<>();
  }

  @Override
  public void logMessage(MessageParams message) {}
}
