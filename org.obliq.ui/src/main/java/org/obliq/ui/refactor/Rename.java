package org.obliq.ui.refactor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.CompositeChange;
import org.eclipse.ltk.core.refactoring.Refactoring;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.TextFileChange;
import org.eclipse.ltk.core.refactoring.resource.RenameResourceChange;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.RenameRefused;
import org.obliq.dsl.ide.Renaming;
import org.obliq.dsl.ide.Span;
import org.obliq.ui.workspace.Editors;
import org.obliq.ui.workspace.WorkspaceFiles;

/** Renames a definition in every file that uses it. */
final class Rename extends Refactoring {
  private final Document document;
  private final Span name;
  private CompositeChange change = new CompositeChange("");
  String newName;

  Rename(Document document, Span name) {
    this.document = document;
    this.name = name;
    this.newName = oldName();
  }

  String oldName() {
    return document.text().substring(name.start(), name.end());
  }

  @Override
  public String getName() {
    return "Rename '" + oldName() + "'";
  }

  @Override
  public RefactoringStatus checkInitialConditions(IProgressMonitor monitor) {
    return new RefactoringStatus();
  }

  @Override
  public RefactoringStatus checkFinalConditions(IProgressMonitor monitor) {
    change = new CompositeChange(getName());
    List<Change> moves = new ArrayList<>();
    try {
      Renaming renaming = document.rename(name.start(), newName);
      for (var edits : new TreeMap<>(renaming.edits()).entrySet()) {
        IFile file = WorkspaceFiles.file(edits.getKey());
        if (file == null) {
          return RefactoringStatus.createFatalErrorStatus(
              edits.getKey() + " would have to change, but it is outside the workspace.");
        }
        TextFileChange inFile = new TextFileChange(file.getName(), file);
        inFile.setEdit(Editors.textEdit(edits.getValue()));
        change.add(inFile);
        Path moved = renaming.moves().get(edits.getKey());
        if (moved != null) {
          moves.add(
              new RenameResourceChange(file.getFullPath(), String.valueOf(moved.getFileName())));
        }
      }
      moves.forEach(change::add);
      return new RefactoringStatus();
    } catch (RenameRefused refused) {
      return RefactoringStatus.createFatalErrorStatus(refused.getMessage());
    }
  }

  @Override
  public Change createChange(IProgressMonitor monitor) {
    return change;
  }
}
