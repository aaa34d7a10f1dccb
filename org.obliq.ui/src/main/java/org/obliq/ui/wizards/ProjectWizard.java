package org.obliq.ui.wizards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.WorkspaceModifyOperation;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;
import org.eclipse.ui.part.FileEditorInput;
import org.eclipse.ui.wizards.newresource.BasicNewProjectResourceWizard;
import org.eclipse.ui.wizards.newresource.BasicNewResourceWizard;
import org.jspecify.annotations.Nullable;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.launch.Configurations;
import org.obliq.ui.workspace.Editors;
import org.obliq.ui.workspace.ObliqNature;

/** File &gt; New &gt; Obliq Project. */
public final class ProjectWizard extends Wizard implements INewWizard, IExecutableExtension {
  private static final List<String> SAMPLE = List.of("server.obl", "client.obl");

  private final Page page = new Page();
  private @Nullable IConfigurationElement declaration;

  private static final class Page extends WizardNewProjectCreationPage {
    boolean withSample = true;

    Page() {
      super("project");
      setTitle("Obliq Project");
      setDescription("Create a project whose Obliq files are checked whenever they are saved.");
    }

    @Override
    public void createControl(Composite parent) {
      super.createControl(parent);
      Button sample = new Button((Composite) getControl(), SWT.CHECK);
      sample.setText("Add a &sample with two sites, and its launch configuration");
      sample.setSelection(withSample);
      sample.addListener(SWT.Selection, event -> withSample = sample.getSelection());
    }
  }

  @Override
  public void setInitializationData(IConfigurationElement element, String property, Object data) {
    declaration = element;
  }

  @Override
  public void init(IWorkbench workbench, IStructuredSelection selection) {
    setWindowTitle("New Obliq Project");
    setDefaultPageImageDescriptor(ObliqPlugin.iconDescriptor("wizard"));
    setNeedsProgressMonitor(true);
    addPage(page);
  }

  @Override
  public boolean performFinish() {
    IProject project = page.getProjectHandle();
    IProjectDescription description =
        project.getWorkspace().newProjectDescription(project.getName());
    description.setLocationURI(page.useDefaults() ? null : page.getLocationURI());
    boolean withSample = page.withSample;
    try {
      getContainer()
          .run(
              true,
              false,
              new WorkspaceModifyOperation() {
                @Override
                protected void execute(IProgressMonitor monitor) throws CoreException {
                  project.create(description, null);
                  project.open(null);
                  project.setDefaultCharset(UTF_8.name(), null);
                  ObliqNature.set(project, true);
                  if (withSample) {
                    addSample(project);
                  }
                }
              });
    } catch (InvocationTargetException e) {
      page.setErrorMessage(requireNonNull(e.getCause()).getMessage());
      return false;
    } catch (InterruptedException cancelled) {
      return false;
    }
    BasicNewProjectResourceWizard.updatePerspective(declaration);
    BasicNewResourceWizard.selectAndReveal(
        withSample ? project.getFile(SAMPLE.get(1)) : project,
        PlatformUI.getWorkbench().getActiveWorkbenchWindow());
    if (withSample) {
      SAMPLE.forEach(name -> Editors.open(new FileEditorInput(project.getFile(name)), 0, 0));
    }
    return true;
  }

  /** A project may be made over a folder that has files; those are left as they are. */
  private static void addSample(IProject project) throws CoreException {
    List<IFile> files = SAMPLE.stream().map(project::getFile).toList();
    for (IFile file : files) {
      if (!file.exists()) {
        file.create(
            ProjectWizard.class.getResourceAsStream("/sample/" + file.getName()), true, null);
      }
    }
    Configurations.create(
        Configurations.SITES,
        project.getName(),
        files.stream().map(Configurations::spell).toList());
  }
}
