package org.obliq.ui.debug;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import org.eclipse.core.resources.IEncodedStorage;
import org.eclipse.core.resources.IStorage;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.text.source.AnnotationModel;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.ui.IPersistableElement;
import org.eclipse.ui.IStorageEditorInput;
import org.eclipse.ui.editors.text.StorageDocumentProvider;
import org.jspecify.annotations.Nullable;
import org.obliq.ui.ObliqPlugin;

/** A text that came from a site, for a read-only editor. */
public record ServedSource(String name, String text)
    implements IStorageEditorInput, IEncodedStorage {
  /** The platform's provider has no annotations, and so could not show where a thread is. */
  public static final class Documents extends StorageDocumentProvider {
    @Override
    protected IAnnotationModel createAnnotationModel(Object input) {
      return new AnnotationModel();
    }
  }

  @Override
  public IStorage getStorage() {
    return this;
  }

  @Override
  public InputStream getContents() {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  @Override
  public String getCharset() {
    return UTF_8.name();
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public String getToolTipText() {
    return name + ", as its site read it";
  }

  @Override
  public boolean isReadOnly() {
    return true;
  }

  @Override
  public boolean exists() {
    return false;
  }

  @Override
  public ImageDescriptor getImageDescriptor() {
    return ObliqPlugin.iconDescriptor("file");
  }

  @Override
  public @Nullable IPath getFullPath() {
    return null;
  }

  @Override
  public @Nullable IPersistableElement getPersistable() {
    return null;
  }

  @Override
  public <T> @Nullable T getAdapter(Class<T> type) {
    return null;
  }
}
