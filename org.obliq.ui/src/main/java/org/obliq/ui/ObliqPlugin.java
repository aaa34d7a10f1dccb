package org.obliq.ui;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.plugin.AbstractUIPlugin;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Category;
import org.osgi.framework.BundleContext;

/** The bundle: its preferences, icons and log. */
public abstract class ObliqPlugin extends AbstractUIPlugin {
  public static final String ID = "org.obliq.ui";

  private static volatile @Nullable ObliqPlugin instance;

  @Override
  public void start(BundleContext context) throws Exception {
    super.start(context);
    instance = this;
  }

  public static ObliqPlugin get() {
    return requireNonNull(instance);
  }

  public static IPreferenceStore preferences() {
    return get().getPreferenceStore();
  }

  public static ImageDescriptor iconDescriptor(String name) {
    return ImageDescriptor.createFromURL(get().getBundle().getEntry("icons/" + name + ".png"));
  }

  /** A shared image, for the UI thread. */
  public static Image icon(String name) {
    ImageRegistry images = get().getImageRegistry();
    if (images.getDescriptor(name) == null) {
      images.put(name, iconDescriptor(name));
    }
    return images.get(name);
  }

  public static Image icon(Category category) {
    return icon(category.name().toLowerCase(Locale.ROOT));
  }

  public static CoreException failure(String message, @Nullable Throwable cause) {
    return new CoreException(new Status(IStatus.ERROR, ID, message, cause));
  }

  public static void log(Exception unexpected) {
    get().getLog().error(String.valueOf(unexpected.getMessage()), unexpected);
  }

  /** Runs something on the UI thread soon, unless the workbench is closing. */
  public static void later(Runnable work) {
    if (PlatformUI.isWorkbenchRunning() && !PlatformUI.getWorkbench().isClosing()) {
      PlatformUI.getWorkbench().getDisplay().asyncExec(work);
    }
  }
}
