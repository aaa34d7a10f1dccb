package org.obliq.ui.startup;

import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.ResourcesPlugin;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.launch.MovedFiles;
import org.obliq.ui.workspace.SourceDescriber;
import org.osgi.framework.BundleContext;

/** Sets up what watches the workspace for as long as the bundle runs. */
public final class Activator extends ObliqPlugin {
  private final SourceDescriber.Saves saves = new SourceDescriber.Saves();
  private final MovedFiles moves = new MovedFiles();

  @Override
  public void start(BundleContext context) throws Exception {
    super.start(context);
    FileBuffers.getTextFileBufferManager().addFileBufferListener(saves);
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(moves, IResourceChangeEvent.POST_CHANGE);
  }

  @Override
  public void stop(BundleContext context) throws Exception {
    FileBuffers.getTextFileBufferManager().removeFileBufferListener(saves);
    ResourcesPlugin.getWorkspace().removeResourceChangeListener(moves);
    super.stop(context);
  }
}
