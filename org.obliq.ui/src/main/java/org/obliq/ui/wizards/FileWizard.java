package org.obliq.ui.wizards;

import org.eclipse.core.resources.IFile;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.dialogs.WizardNewFileCreationPage;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.Editors;

/** File &gt; New &gt; Obliq File. */
@SuppressWarnings("NullAway.Init") // Eclipse calls init first.
public final class FileWizard extends Wizard implements INewWizard {
  private WizardNewFileCreationPage page;

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    setWindowTitle("New Obliq File");
    setDefaultPageImageDescriptor(ObliqPlugin.iconDescriptor("wizard"));
    page = new WizardNewFileCreationPage("file", selection);
    page.setTitle("Obliq File");
    page.setDescription("Create a program or a module. A site is named after its file.");
    page.setFileExtension("obl");
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    IFile file = page.createNewFile();
    if (file != null) {
      BasicNewResourceWizard.selectAndReveal(
          file, PlatformUI.getWorkbench().getActiveWorkbenchWindow());
      Editors.open(new FileEditorInput(file), 0, 0);
    }
    return file != null;
  }
}
