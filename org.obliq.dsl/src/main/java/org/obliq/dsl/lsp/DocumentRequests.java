package org.obliq.dsl.lsp;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CallHierarchyIncomingCall;
import org.eclipse.lsp4j.CallHierarchyIncomingCallsParams;
import org.eclipse.lsp4j.CallHierarchyItem;
import org.eclipse.lsp4j.CallHierarchyOutgoingCall;
import org.eclipse.lsp4j.CallHierarchyOutgoingCallsParams;
import org.eclipse.lsp4j.CallHierarchyPrepareParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentRangeFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.ide.RenameRefused;
import org.obliq.dsl.syntax.Edit;

/** The {@code textDocument/} messages. */
final class DocumentRequests implements TextDocumentService {
  static final String ACTION_LITERALS = "textDocument.codeAction.codeActionLiteralSupport";

  private final Session session;
  private final ProgramRequests program;

  DocumentRequests(Session session) {
    this.session = session;
    this.program = new ProgramRequests(session);
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    session.change(() -> session.workspace.open(item.getUri(), item.getVersion(), item.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    VersionedTextDocumentIdentifier id = params.getTextDocument();
    int version = Objects.requireNonNullElse(id.getVersion(), 0);
    session.edit(() -> session.workspace.change(id.getUri(), version, params.getContentChanges()));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    session.change(() -> session.workspace.close(params.getTextDocument().getUri()));
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    session.change(session.workspace::rescan);
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return session.ask(
        params.getTextDocument(), file -> Either.forLeft(file.completions(file.offset(params))));
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return session.ask(params.getTextDocument(), file -> file.hover(file.offset(params)));
  }

  @Override
  public CompletableFuture<@Nullable SignatureHelp> signatureHelp(SignatureHelpParams params) {
    return session.ask(params.getTextDocument(), file -> file.signatureHelp(file.offset(params)));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return session.ask(
        params.getTextDocument(),
        file -> Either.forLeft(session.locations(file.document.definitions(file.offset(params)))));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean withDeclaration =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    return session.ask(
        params.getTextDocument(),
        file -> session.locations(file.document.references(file.offset(params), withDeclaration)));
  }

  @Override
  public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(
      DocumentHighlightParams params) {
    return session.ask(
        params.getTextDocument(),
        file ->
            file.document.occurrences(file.offset(params)).stream()
                .map(
                    at ->
                        new DocumentHighlight(
                            file.positions.range(at.span()),
                            at.write() ? DocumentHighlightKind.Write : DocumentHighlightKind.Read))
                .toList());
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return session.ask(
        params.getTextDocument(), file -> file.symbols(params.getTextDocument().getUri()));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return session.ask(
        params.getTextDocument(),
        file -> {
          List<String> only = params.getContext().getOnly();
          return only == null || only.contains(CodeActionKind.QuickFix) || only.contains("")
              ? file.fixes(params.getTextDocument().getUri(), params.getRange())
              : List.of();
        });
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return session.ask(
        params.getTextDocument(),
        file -> file.positions.edits(LanguageService.format(file.document.text())));
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> rangeFormatting(
      DocumentRangeFormattingParams params) {
    return session.ask(
        params.getTextDocument(),
        file -> {
          int start = file.positions.offset(params.getRange().getStart());
          int end = file.positions.offset(params.getRange().getEnd());
          List<Edit> all = LanguageService.format(file.document.text());
          return file.positions.edits(
              all.stream().filter(edit -> edit.end() >= start && edit.end() <= end).toList());
        });
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return session.ask(
        params.getTextDocument(),
        file -> {
          try {
            return Either3.forFirst(
                file.positions.range(file.document.prepareRename(file.offset(params))));
          } catch (RenameRefused e) {
            throw ProgramRequests.refusal(e.getMessage());
          }
        });
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return session.ask(
        params.getTextDocument(),
        file -> {
          try {
            return program.edit(file.document.rename(file.offset(params), params.getNewName()));
          } catch (RenameRefused e) {
            throw ProgramRequests.refusal(e.getMessage());
          }
        });
  }

  @Override
  public CompletableFuture<List<CallHierarchyItem>> prepareCallHierarchy(
      CallHierarchyPrepareParams params) {
    return session.ask(
        params.getTextDocument(),
        file -> file.document.routineAt(file.offset(params)).stream().map(program::item).toList());
  }

  @Override
  public CompletableFuture<List<CallHierarchyIncomingCall>> callHierarchyIncomingCalls(
      CallHierarchyIncomingCallsParams params) {
    return session.ask(() -> program.callers(params.getItem()));
  }

  @Override
  public CompletableFuture<List<CallHierarchyOutgoingCall>> callHierarchyOutgoingCalls(
      CallHierarchyOutgoingCallsParams params) {
    return session.ask(() -> program.callees(params.getItem()));
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return session.ask(params.getTextDocument(), ProtocolView::folds);
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return session.ask(params.getTextDocument(), TokenEncoding::encode);
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return session.ask(params.getTextDocument(), file -> file.inlayHints(params.getRange()));
  }
}
