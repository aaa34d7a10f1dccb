package org.obliq.dsl.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/**
 * The language server: the Language Server Protocol as a thin layer over {@link LanguageService}.
 */
public final class ObliqLanguageServer implements LanguageServer {
  private final Session session = new Session();
  private final DocumentRequests documents = new DocumentRequests(session);
  private final WorkspaceRequests workspace = new WorkspaceRequests(session);
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private final Map<String, JsonRpcMethod> methods =
      new HashMap<>(ServiceEndpoints.getSupportedMethods(ObliqLanguageServer.class));
  private final Gate gate = new Gate(ServiceEndpoints.toEndpoint(this), methods);

  private ObliqLanguageServer() {}

  /** Serves one client until it says {@code exit} or goes away, and gives the exit status. */
  public static int serve(InputStream in, OutputStream out) {
    ObliqLanguageServer server = new ObliqLanguageServer();
    Map<String, JsonRpcMethod> both = new HashMap<>(server.methods);
    both.putAll(ServiceEndpoints.getSupportedMethods(ObliqClient.class));
    MessageReader json = new MessageReader(both, out);
    StreamMessageConsumer writer = new StreamMessageConsumer(out, json);
    RemoteEndpoint client =
        new RemoteEndpoint(
            message -> {
              synchronized (out) {
                writer.consume(message);
              }
            },
            server.gate);
    json.setMethodProvider(client);
    server.session.connect(ServiceEndpoints.toServiceObject(client, ObliqClient.class));
    server.session.warmUp();
    Thread reader =
        new Thread(
            () -> {
              try (StreamMessageProducer messages =
                  new StreamMessageProducer(
                      in,
                      json,
                      (message, issues) -> client.handle(message, issues.subList(0, 1)))) {
                messages.listen(new ReflectiveMessageValidator(client));
              } finally {
                server.exit();
              }
            },
            "obliq-lsp-io");
    reader.setDaemon(true);
    reader.start();
    int status = server.status.join();
    server.session.close();
    return status;
  }

  @Override
  @SuppressWarnings("deprecation") // Some clients still send only rootUri.
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    ClientAbilities client = new ClientAbilities(params.getCapabilities());
    session.adaptTo(client);
    List<String> folders =
        params.getWorkspaceFolders() != null
            ? params.getWorkspaceFolders().stream().map(WorkspaceFolder::getUri).toList()
            : Stream.ofNullable(params.getRootUri()).toList();
    session.prepare(() -> folders.forEach(session.workspace::addFolder));
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities(client), new ServerInfo("obliq")));
  }

  @Override
  public void initialized(InitializedParams params) {
    session.watchFiles();
  }

  private static ServerCapabilities capabilities(ClientAbilities client) {
    ServerCapabilities can = new ServerCapabilities();
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(true);
    can.setTextDocumentSync(sync);
    can.setCallHierarchyProvider(true);
    can.setCompletionProvider(new CompletionOptions(false, List.of(".", "_", "\"")));
    can.setHoverProvider(true);
    can.setSignatureHelpProvider(new SignatureHelpOptions(List.of("(", ",")));
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setDocumentHighlightProvider(true);
    can.setDocumentSymbolProvider(true);
    can.setWorkspaceSymbolProvider(true);
    if (client.has(DocumentRequests.ACTION_LITERALS)) {
      can.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    } else if (client.has("workspace.applyEdit")) {
      can.setCodeActionProvider(true);
      can.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(WorkspaceRequests.APPLY)));
    }
    can.setDocumentFormattingProvider(true);
    can.setDocumentRangeFormattingProvider(true);
    can.setRenameProvider(
        client.has("textDocument.rename.prepareSupport")
            ? Either.forRight(new RenameOptions(true))
            : Either.forLeft(true));
    can.setFoldingRangeProvider(true);
    can.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(TokenEncoding.LEGEND, true));
    can.setInlayHintProvider(true);
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    can.setWorkspace(new WorkspaceServerCapabilities(folders));
    return can;
  }

  @JsonRequest("obliq/tests")
  public CompletableFuture<List<TestPublisher.FileTests>> tests() {
    return session.ask(session.tests::all);
  }

  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public CompletableFuture<@Nullable Object> shutdown() {

    return session.ask(() -> null);
  }

  @Override
  public void exit() {
    status.complete(gate.isShutDown() ? 0 : 1);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return workspace;
  }
}
