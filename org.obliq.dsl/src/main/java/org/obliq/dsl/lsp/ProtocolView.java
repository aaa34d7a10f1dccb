package org.obliq.dsl.lsp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintKind;
import org.eclipse.lsp4j.InsertTextFormat;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.DiagnosticCode;
import org.obliq.dsl.ide.Category;
import org.obliq.dsl.ide.Completion;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.Outline;
import org.obliq.dsl.ide.Span;

/** Puts what the language service says of one document in the protocol's terms. */
final class ProtocolView {
  final Document document;
  final Positions positions;

  private final ClientAbilities client;

  ProtocolView(Document document, ClientAbilities client) {
    this.client = client;
    this.document = document;
    this.positions = new Positions(document.text());
  }

  int offset(TextDocumentPositionParams params) {
    return positions.offset(params.getPosition());
  }

  List<Diagnostic> diagnostics(boolean withHints) {
    return Stream.concat(
            document.diagnostics().stream(), withHints ? document.hints().stream() : Stream.empty())
        .map(this::diagnostic)
        .toList();
  }

  private Diagnostic diagnostic(org.obliq.dsl.analysis.Diagnostic found) {
    DiagnosticSeverity severity =
        switch (found.severity()) {
          case ERROR -> DiagnosticSeverity.Error;
          case WARNING -> DiagnosticSeverity.Warning;
          case HINT -> DiagnosticSeverity.Hint;
        };
    Diagnostic diagnostic =
        new Diagnostic(
            positions.range(found.start(), found.end()),
            found.message(),
            severity,
            "obliq",
            found.code().id());
    if (found.code() == DiagnosticCode.UNUSED_NAME
        && client.has("textDocument.publishDiagnostics.tagSupport")) {
      diagnostic.setTags(List.of(DiagnosticTag.Unnecessary));
    }
    return diagnostic;
  }

  List<Either<Command, CodeAction>> fixes(String uri, Range range) {
    int start = positions.offset(range.getStart());
    int end = positions.offset(range.getEnd());
    List<Either<Command, CodeAction>> actions = new ArrayList<>();
    for (var found : document.diagnostics()) {
      if (found.start() <= end && start <= found.end()) {
        for (var fix : found.fixes()) {
          CodeAction action = new CodeAction(fix.title());
          action.setKind(CodeActionKind.QuickFix);
          action.setDiagnostics(List.of(diagnostic(found)));
          action.setEdit(new WorkspaceEdit(Map.of(uri, positions.edits(fix.edits()))));
          if (client.has(DocumentRequests.ACTION_LITERALS)) {
            actions.add(Either.forRight(action));
          } else if (client.has("workspace.applyEdit")) {
            actions.add(
                Either.forLeft(
                    new Command(fix.title(), WorkspaceRequests.APPLY, List.of(action.getEdit()))));
          }
        }
      }
    }
    return actions;
  }

  List<CompletionItem> completions(int offset) {
    boolean snippets = client.has("textDocument.completion.completionItem.snippetSupport");
    List<CompletionItem> items = new ArrayList<>();
    for (Completion proposal : document.completions(offset)) {
      CompletionItem item = new CompletionItem(proposal.label());
      CompletionItemKind kind = completionKind(proposal.category());
      boolean known =
          client.knowsKind("textDocument.completion.completionItemKind.valueSet", kind.getValue());
      item.setKind(known ? kind : CompletionItemKind.Variable);
      item.setAdditionalTextEdits(
          proposal.more().isEmpty() ? null : positions.edits(proposal.more()));
      item.setDetail(proposal.detail().isEmpty() ? null : proposal.detail());
      item.setDocumentation(proposal.doc().isEmpty() ? null : proposal.doc());
      item.setSortText(Integer.toString(1_000_000 + items.size()));
      String text = snippets ? proposal.text() : proposal.plainText();
      item.setTextEdit(Either.forLeft(new TextEdit(positions.range(proposal.replaces()), text)));
      if (snippets && proposal.category() == Category.SNIPPET) {
        item.setInsertTextFormat(InsertTextFormat.Snippet);
      }
      items.add(item);
    }
    return items;
  }

  @Nullable Hover hover(int offset) {
    var hover = document.hover(offset);
    if (hover == null) {
      return null;
    }
    if (!client.lists("textDocument.hover.contentFormat", MarkupKind.MARKDOWN)) {
      String plain = (hover.code() + "\n\n" + hover.doc()).strip();
      return new Hover(
          new MarkupContent(MarkupKind.PLAINTEXT, plain), positions.range(hover.span()));
    }
    String doc = hover.doc().replaceAll("[\\\\`*_\\[\\]<>#]", "\\\\$0");
    String markdown = "```obliq\n" + hover.code() + "\n```" + (doc.isEmpty() ? "" : "\n" + doc);
    return new Hover(
        new MarkupContent(MarkupKind.MARKDOWN, markdown), positions.range(hover.span()));
  }

  @Nullable SignatureHelp signatureHelp(int offset) {
    var help = document.signatureHelp(offset);
    if (help == null) {
      return null;
    }
    List<SignatureInformation> signatures = new ArrayList<>();
    for (var signature : help.signatures()) {
      List<ParameterInformation> parameters = new ArrayList<>();
      for (Span span : signature.parameters()) {
        ParameterInformation parameter = new ParameterInformation();
        if (client.has(
            "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport")) {
          parameter.setLabel(Tuple.two(span.start(), span.end()));
        } else {
          parameter.setLabel(signature.label().substring(span.start(), span.end()));
        }
        parameters.add(parameter);
      }
      signatures.add(new SignatureInformation(signature.label(), help.doc(), parameters));
    }
    return new SignatureHelp(signatures, 0, help.argument());
  }

  List<Either<SymbolInformation, DocumentSymbol>> symbols(String uri) {
    List<Either<SymbolInformation, DocumentSymbol>> symbols = new ArrayList<>();
    if (client.has("textDocument.documentSymbol.hierarchicalDocumentSymbolSupport")) {
      document.outline().forEach(item -> symbols.add(Either.forRight(symbol(item))));
    } else {
      flatten(document.outline(), null, uri, symbols);
    }
    return symbols;
  }

  @SuppressWarnings("deprecation") // It is all that such a client takes.
  private void flatten(
      List<Outline.Item> items,
      @Nullable String container,
      String uri,
      List<Either<SymbolInformation, DocumentSymbol>> symbols) {
    for (Outline.Item item : items) {
      Location location = new Location(uri, positions.range(item.span()));
      symbols.add(
          Either.forLeft(
              new SymbolInformation(
                  item.name(), symbolKind(item.category()), location, container)));
      flatten(item.children(), item.name(), uri, symbols);
    }
  }

  private DocumentSymbol symbol(Outline.Item item) {
    return new DocumentSymbol(
        item.name(),
        symbolKind(item.category()),
        positions.range(item.span()),
        positions.range(item.nameSpan()),
        item.detail(),
        item.children().stream().map(this::symbol).toList());
  }

  /** The line of the closer stays in view. Of the folds that start on a line, the first wins. */
  List<FoldingRange> folds() {
    Map<Integer, FoldingRange> ranges = new LinkedHashMap<>();
    for (Document.Fold fold : document.folds()) {
      int first = positions.position(fold.span().start()).getLine();
      int last = positions.position(fold.span().end()).getLine() - (fold.comment() ? 0 : 1);
      FoldingRange range = new FoldingRange(first, last);
      range.setKind(fold.comment() ? FoldingRangeKind.Comment : null);
      if (last > first) {
        ranges.putIfAbsent(first, range);
      }
    }
    return List.copyOf(ranges.values());
  }

  List<InlayHint> inlayHints(Range range) {
    int start = positions.offset(range.getStart());
    int end = positions.offset(range.getEnd());
    List<InlayHint> hints = new ArrayList<>();
    for (var found : document.inlayHints()) {
      if (start <= found.offset() && found.offset() <= end) {
        InlayHint hint =
            new InlayHint(positions.position(found.offset()), Either.forLeft(found.label()));
        hint.setKind(found.isCrossing() ? null : InlayHintKind.Type);
        hints.add(hint);
      }
    }
    return hints;
  }

  private static CompletionItemKind completionKind(Category category) {
    return switch (category) {
      case CONSTANT -> CompletionItemKind.Constant;
      case VARIABLE, PARAMETER -> CompletionItemKind.Variable;
      case PROCEDURE, TEST -> CompletionItemKind.Function;
      case METHOD -> CompletionItemKind.Method;
      case FIELD -> CompletionItemKind.Field;
      case TAG -> CompletionItemKind.EnumMember;
      case TYPE -> CompletionItemKind.Interface;
      case TYPE_PARAMETER -> CompletionItemKind.TypeParameter;
      case MODULE -> CompletionItemKind.Module;
      case KEYWORD -> CompletionItemKind.Keyword;
      case SNIPPET -> CompletionItemKind.Snippet;
    };
  }

  static SymbolKind symbolKind(Category category) {
    return switch (category) {
      case CONSTANT -> SymbolKind.Constant;
      case PROCEDURE, TEST -> SymbolKind.Function;
      case METHOD -> SymbolKind.Method;
      case FIELD -> SymbolKind.Field;
      case TYPE -> SymbolKind.Interface;
      case MODULE -> SymbolKind.Module;
      default -> SymbolKind.Variable;
    };
  }
}
