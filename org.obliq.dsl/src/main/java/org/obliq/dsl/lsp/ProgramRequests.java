package org.obliq.dsl.lsp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CallHierarchyIncomingCall;
import org.eclipse.lsp4j.CallHierarchyItem;
import org.eclipse.lsp4j.CallHierarchyOutgoingCall;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.RenameFile;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.CallHierarchy;
import org.obliq.dsl.ide.Renaming;
import org.obliq.dsl.ide.Span;

/** The answers that reach over several files: renames and call hierarchies. */
final class ProgramRequests {
  private final Session session;

  ProgramRequests(Session session) {
    this.session = session;
  }

  static ResponseErrorException refusal(@Nullable String message) {
    return new ResponseErrorException(
        new ResponseError(ResponseErrorCode.RequestFailed, String.valueOf(message), null));
  }

  WorkspaceEdit edit(Renaming renaming) {
    Workspace workspace = session.workspace;
    ClientAbilities client = session.abilities();
    boolean moves = !renaming.moves().isEmpty();
    if (moves && !client.lists("workspace.workspaceEdit.resourceOperations", "rename")) {
      throw refusal("A module's file has its name, and this editor cannot rename a file.");
    }
    Map<String, List<TextEdit>> plain = new LinkedHashMap<>();
    List<Either<TextDocumentEdit, ResourceOperation>> versioned = new ArrayList<>();
    renaming
        .edits()
        .forEach(
            (file, edits) -> {
              List<TextEdit> changes = workspace.positions(file).edits(edits);
              plain.put(workspace.uri(file), changes);
              var id =
                  new VersionedTextDocumentIdentifier(workspace.uri(file), workspace.version(file));
              versioned.add(
                  Either.forLeft(
                      new TextDocumentEdit(
                          id,
                          changes.stream()
                              .map(Either::<TextEdit, SnippetTextEdit>forLeft)
                              .toList())));
            });
    renaming
        .moves()
        .forEach(
            (from, to) ->
                versioned.add(
                    Either.forRight(new RenameFile(workspace.uri(from), workspace.uri(to)))));
    return moves || client.has("workspace.workspaceEdit.documentChanges")
        ? new WorkspaceEdit(versioned)
        : new WorkspaceEdit(plain);
  }

  CallHierarchyItem item(CallHierarchy.Routine routine) {
    List<Location> places = session.locations(List.of(routine.whole(), routine.nameAt()));
    String file = String.valueOf(routine.whole().file().getFileName());
    CallHierarchyItem item =
        new CallHierarchyItem(
            routine.name().isEmpty() ? "top level" : routine.name(),
            ProtocolView.symbolKind(routine.category()),
            places.get(0).getUri(),
            places.get(0).getRange(),
            places.get(1).getRange());
    item.setDetail(file);
    return item;
  }

  List<CallHierarchyIncomingCall> callers(CallHierarchyItem item) {
    ProtocolView file = session.view(Workspace.path(item.getUri()));
    return file.document.callers(name(file, item)).stream()
        .map(
            calls -> {
              Positions positions = session.workspace.positions(calls.routine().whole().file());
              return new CallHierarchyIncomingCall(
                  item(calls.routine()), calls.places().stream().map(positions::range).toList());
            })
        .toList();
  }

  List<CallHierarchyOutgoingCall> callees(CallHierarchyItem item) {
    ProtocolView file = session.view(Workspace.path(item.getUri()));
    return file.document.callees(name(file, item)).stream()
        .map(
            calls ->
                new CallHierarchyOutgoingCall(
                    item(calls.routine()),
                    calls.places().stream().map(file.positions::range).toList()))
        .toList();
  }

  private static Span name(ProtocolView file, CallHierarchyItem item) {
    Range range = item.getSelectionRange();
    return new Span(file.positions.offset(range.getStart()), file.positions.offset(range.getEnd()));
  }
}
