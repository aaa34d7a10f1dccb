package org.obliq.ui.refactor;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.TreeMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.NullProgressMonitor;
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
  public RefactoringStatus checkFinalConditions(IProgressMonitor monitor) throws CoreException {
    change = new CompositeChange(getName());
    RefactoringStatus status = new RefactoringStatus();
    try {
      Renaming renaming = document.rename(name.start(), newName);
      for (var edits : new TreeMap<>(renaming.edits()).entrySet()) {
        Path path = edits.getKey();
        String analyzed = requireNonNull(renaming.texts().get(path));
        IFile file = WorkspaceFiles.file(path);
        if (file == null) {
          Change outside = new OutsideChange(path, analyzed, edits.getValue());
          status.merge(outside.isValid(null));
          change.add(outside);
        } else {
          TextFileChange inFile = new TextFileChange(file.getName(), file);
          inFile.setEdit(Editors.textEdit(analyzed, edits.getValue()));
          status.merge(
              compare(path, analyzed, inFile.getCurrentContent(new NullProgressMonitor())));
          if (file.isReadOnly()) {
            status.addFatalError(path + " is read-only.");
          }
          change.add(inFile);
        }
      }
      renaming
          .moves()
          .forEach(
              (from, to) -> {
                IFile file = WorkspaceFiles.file(from);
                if (file == null) {
                  status.addFatalError(
                      from + " would have to be renamed, but it is outside the workspace.");
                } else {
                  change.add(
                      new RenameResourceChange(
                          file.getFullPath(), String.valueOf(to.getFileName())));
                }
              });
      return status;
    } catch (RenameRefused refused) {
      return RefactoringStatus.createFatalErrorStatus(refused.getMessage());
    }
  }

  @Override
  public Change createChange(IProgressMonitor monitor) {
    return change;
  }

  static RefactoringStatus compare(Path file, String analyzed, String inEclipse) {
    return analyzed.equals(inEclipse)
        ? new RefactoringStatus()
        : RefactoringStatus.createFatalErrorStatus(
            "Eclipse has another text of "
                + file.getFileName()
                + " than Obliq has. The file may have changed, or be set to another encoding.");
  }
}
