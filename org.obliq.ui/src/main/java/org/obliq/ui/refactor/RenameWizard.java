package org.obliq.ui.refactor;

import org.eclipse.jface.layout.GridLayoutFactory;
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
}
