package org.obliq.ui.refactor;

import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.ltk.core.refactoring.Change;
import org.eclipse.ltk.core.refactoring.PerformChangeOperation;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.ui.refactoring.RefactoringWizard;
import org.eclipse.ltk.ui.refactoring.RefactoringWizardOpenOperation;
import org.eclipse.ltk.ui.refactoring.UserInputWizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.Span;
import org.obliq.ui.ObliqPlugin;

/** Asks for the new name, and offers the platform's preview and undo. */
public final class RenameWizard extends RefactoringWizard {
  private final Rename rename;

  private RenameWizard(Rename rename) {
    super(rename, DIALOG_BASED_USER_INTERFACE | PREVIEW_EXPAND_FIRST_NODE);
    this.rename = rename;
    setDefaultPageTitle(rename.getName());
  }

  public static void open(Shell parent, Document document, Span name) {
    try {
      new RefactoringWizardOpenOperation(new RenameWizard(new Rename(document, name)))
          .run(parent, "Rename");
    } catch (InterruptedException ignored) {
      // This is how Eclipse says that the user has cancelled.
    }
  }

  @Override
  protected void addUserInputPages() {
    addPage(
        new UserInputWizardPage("name") {
          @Override
          public void createControl(Composite parent) {
            Composite page = new Composite(parent, SWT.NONE);
            new Label(page, SWT.NONE).setText("New na&me:");
            Text field = new Text(page, SWT.BORDER);
            field.setText(rename.oldName());
            field.selectAll();
            field.addModifyListener(
                event -> {
                  rename.newName = field.getText().strip();
                  setPageComplete(
                      !rename.newName.isEmpty() && !rename.newName.equals(rename.oldName()));
                });
            GridLayoutFactory.swtDefaults().numColumns(2).generateLayout(page);
            setPageComplete(false);
            setControl(page);
          }
        });
  }

  /** Renames with no dialog, unless it is refused. */
  public static void perform(Shell parent, Document document, Span name, String newName) {
    Rename rename = new Rename(document, name);
    rename.newName = newName;
    Job.create(
            rename.getName(),
            (ICoreRunnable)
                monitor -> {
                  RefactoringStatus status = rename.checkAllConditions(monitor);
                  ObliqPlugin.later(() -> change(parent, rename, status));
                })
        .schedule();
  }

  private static void change(Shell parent, Rename rename, RefactoringStatus status) {
    try {
      if (!status.hasFatalError()) {
        Change change = rename.createChange(new NullProgressMonitor());
        change.initializeValidationData(new NullProgressMonitor());
        PerformChangeOperation operation = new PerformChangeOperation(change);
        operation.setUndoManager(RefactoringCore.getUndoManager(), rename.getName());
        ResourcesPlugin.getWorkspace().run(operation, null);
        status.merge(operation.getValidationStatus());
      }
    } catch (CoreException e) {
      status.addFatalError(e.getMessage());
    }
    if (status.hasFatalError()) {
      MessageDialog.openInformation(
          parent, "Rename", status.getMessageMatchingSeverity(RefactoringStatus.FATAL));
    }
  }
}
