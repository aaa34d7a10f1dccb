package org.obliq.ui.workspace;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import org.eclipse.core.filebuffers.IFileBuffer;
import org.eclipse.core.filebuffers.IFileBufferListener;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.core.runtime.content.ITextContentDescriber;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.SourceEncoding;

/**
 * Has Eclipse read a source file in the encoding that the runtime finds, and save it in the same.
 */
public final class SourceDescriber implements ITextContentDescriber {
  /** Eclipse asks what to save a text in without saying whose text it is. */
  private static final ThreadLocal<@Nullable String> BEING_SAVED = new ThreadLocal<>();

  @Override
  public int describe(InputStream contents, @Nullable IContentDescription description)
      throws IOException {
    if (description == null || !description.isRequested(IContentDescription.CHARSET)) {
      return VALID;
    }
    byte[] bytes = contents.readAllBytes();
    Charset charset = SourceEncoding.detect(bytes);
    byte[] mark =
        !new String(bytes, charset).startsWith("\uFEFF")
            ? null
            : switch (charset.name()) {
              case "UTF-8" -> IContentDescription.BOM_UTF_8;
              case "UTF-16LE" -> IContentDescription.BOM_UTF_16LE;
              case "UTF-16BE" -> IContentDescription.BOM_UTF_16BE;
              default -> null;
            };
    if (mark != null && description.isRequested(IContentDescription.BYTE_ORDER_MARK)) {
      description.setProperty(IContentDescription.BYTE_ORDER_MARK, mark);
    } else {
      description.setProperty(IContentDescription.CHARSET, charset.name());
    }
    return VALID;
  }

  /** A text that its file's encoding cannot hold becomes UTF-8, which the runtime tells apart. */
  @Override
  public int describe(Reader contents, @Nullable IContentDescription description)
      throws IOException {
    String encoding = BEING_SAVED.get();
    if (description != null
        && description.isRequested(IContentDescription.CHARSET)
        && encoding != null) {
      BEING_SAVED.remove();
      StringWriter text = new StringWriter();
      contents.transferTo(text);
      if (Charset.forName(encoding).newEncoder().canEncode(text.toString())) {
        description.setProperty(IContentDescription.CHARSET, encoding);
      }
    }
    return VALID;
  }

  @Override
  public QualifiedName[] getSupportedOptions() {
    return new QualifiedName[] {IContentDescription.CHARSET, IContentDescription.BYTE_ORDER_MARK};
  }

  /** Hears of a save just before Eclipse asks, on the same thread. */
  public static final class Saves implements IFileBufferListener {
    @Override
    public void stateChanging(IFileBuffer buffer) {
      BEING_SAVED.set(buffer instanceof ITextFileBuffer text ? text.getEncoding() : null);
    }

    @Override
    public void stateChangeFailed(IFileBuffer buffer) {
      BEING_SAVED.remove();
    }

    @Override
    public void dirtyStateChanged(IFileBuffer buffer, boolean dirty) {
      BEING_SAVED.remove();
    }

    @Override
    public void bufferCreated(IFileBuffer buffer) {}

    @Override
    public void bufferDisposed(IFileBuffer buffer) {}

    @Override
    public void bufferContentAboutToBeReplaced(IFileBuffer buffer) {}

    @Override
    public void bufferContentReplaced(IFileBuffer buffer) {}

    @Override
    public void stateValidationChanged(IFileBuffer buffer, boolean validated) {}

    @Override
    public void underlyingFileMoved(IFileBuffer buffer, IPath path) {}

    @Override
    public void underlyingFileDeleted(IFileBuffer buffer) {}
  }
}
