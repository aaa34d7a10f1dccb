package org.obliq.ui.editor;

import java.nio.file.Path;
import java.util.function.Function;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.ui.IEditorInput;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.workspace.ProjectSources;
import org.obliq.ui.workspace.WorkspaceFiles;

/** Has an editor's text analyzed in the background whenever it may have a new meaning. */
public final class Analyses implements IDocumentListener, IResourceChangeListener {
  private static final long TYPING_PAUSE_MILLIS = 200;

  private final IDocument text;
  private final Path file;
  private final LanguageService service;
  private final Job job;
  private volatile @Nullable Stamped latest;
  private volatile boolean closed;

  private record Stamped(Document document, long stamp) {}

  /** The presenter runs in the background, and returns what to do on the UI thread. */
  Analyses(IEditorInput input, IDocument text, Function<Document, Runnable> presenter) {
    this.text = text;
    this.file = WorkspaceFiles.path(input);
    this.service = ProjectSources.serviceFor(input);
    this.job =
        Job.createSystem(
            "Checking " + input.getName(), (ICoreRunnable) monitor -> check(presenter));
    job.setPriority(Job.SHORT);
    text.addDocumentListener(this);
    ResourcesPlugin.getWorkspace()
        .addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
    job.schedule();
  }

  private void check(Function<Document, Runnable> presenter) {
    long stamp = stamp();
    Document document = now();
    Runnable present = presenter.apply(document);
    ObliqPlugin.later(
        () -> {
          if (!closed && stamp == stamp()) {
            latest = new Stamped(document, stamp);
            present.run();
          }
        });
  }

  private long stamp() {
    return ((IDocumentExtension4) text).getModificationStamp();
  }

  /** Analyzes the text as it is. This takes time, so never call it on the UI thread. */
  public Document now() {
    return service.analyze(file, text.get());
  }

  /** The analysis of the current text, if that is done. */
  @Nullable Document current() {
    Stamped known = latest;
    return known != null && known.stamp() == stamp() ? known.document() : null;
  }

  /** Whether the parser has been loaded, after which a small text parses in no time. */
  boolean isWarm() {
    return latest != null;
  }

  /** Asks in the background, and acts on the UI thread unless the text has changed meanwhile. */
  void ask(String title, Function<Document, Runnable> question) {
    long stamp = stamp();
    Job.create(
            title,
            (ICoreRunnable)
                monitor -> {
                  Runnable act = question.apply(now());
                  ObliqPlugin.later(
                      () -> {
                        if (!closed && stamp == stamp()) {
                          act.run();
                        }
                      });
                })
        .schedule();
  }

  void refresh() {
    job.cancel();
    job.schedule(TYPING_PAUSE_MILLIS);
  }

  @Override
  public void documentAboutToBeChanged(DocumentEvent event) {}

  @Override
  public void documentChanged(DocumentEvent event) {
    refresh();
  }

  @Override
  public void resourceChanged(IResourceChangeEvent event) {
    // Any file may have become this one's loader, or the site that it calls.
    refresh();
  }

  void close() {
    closed = true;
    text.removeDocumentListener(this);
    ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
    job.cancel();
  }
}
