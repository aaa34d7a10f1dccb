package org.obliq.ui.refactor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.filesystem.IFileStore;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.text.edits.TextEdit;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.syntax.Edit;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.Editors;

/** Edits a file outside the workspace. One that an editor has open is left for the user to save. */
final class OutsideChange extends Change {
  private final Path file;
  private final String expected;
  private final List<Edit> edits;

  OutsideChange(Path file, String expected, List<Edit> edits) {
    this.file = file;
    this.expected = expected;
    this.edits = edits;
  }

  private interface Work<T> {
    T on(ITextFileBuffer buffer, boolean wasOpen) throws CoreException, BadLocationException;
  }

  private <T> T withBuffer(Work<T> work) throws CoreException {
    ITextFileBufferManager buffers = FileBuffers.getTextFileBufferManager();
    IFileStore store = EFS.getLocalFileSystem().getStore(file.toUri());
    boolean wasOpen = buffers.getFileStoreTextFileBuffer(store) != null;
    buffers.connectFileStore(store, null);
    try {
      return work.on(buffers.getFileStoreTextFileBuffer(store), wasOpen);
    } catch (BadLocationException e) {
      throw ObliqPlugin.failure(file + " has changed meanwhile.", e);
    } finally {
      buffers.disconnectFileStore(store, null);
    }
  }

  @Override
  public RefactoringStatus isValid(@Nullable IProgressMonitor monitor) throws CoreException {
    return Files.isWritable(file)
        ? Rename.compare(
            file, expected, withBuffer((buffer, wasOpen) -> buffer.getDocument().get()))
        : RefactoringStatus.createFatalErrorStatus(file + " is read-only.");
  }

  @Override
  public Change perform(IProgressMonitor monitor) throws CoreException {
    List<Edit> inverse = new ArrayList<>();
    int shift = 0;
    for (Edit edit : edits) {
      int start = edit.start() + shift;
      inverse.add(
          new Edit(
              start, start + edit.text().length(), expected.substring(edit.start(), edit.end())));
      shift += edit.text().length() - (edit.end() - edit.start());
    }
    return withBuffer(
        (buffer, wasOpen) -> {
          Editors.textEdit(expected, edits).apply(buffer.getDocument(), TextEdit.NONE);
          if (!wasOpen) {
            buffer.commit(null, false);
          }
          return new OutsideChange(file, buffer.getDocument().get(), inverse);
        });
  }

  @Override
  public String getName() {
    return file.toString();
  }

  @Override
  public void initializeValidationData(IProgressMonitor monitor) {}

  @Override
  public Object getModifiedElement() {
    return file;
  }
}
