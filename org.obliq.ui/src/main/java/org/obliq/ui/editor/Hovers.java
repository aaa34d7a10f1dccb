package org.obliq.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.information.IInformationProvider;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Drawable;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.Hover;
import org.obliq.dsl.ide.Span;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.ui.debug.NamedValue;
import org.obliq.ui.debug.ObliqFrame;
import org.obliq.ui.debug.ValueTree;

/** What the pointer rests on: its problems, its value while debugging, and its declaration. */
final class Hovers
    implements ITextHover, ITextHoverExtension, ITextHoverExtension2, IInformationProvider {
  private final ObliqEditor editor;

  /** Eclipse asks for the control after the information, and says nothing of that then. */
  private volatile boolean showsTree;

  Hovers(ObliqEditor editor) {
    this.editor = editor;
  }

  @Override
  public IRegion getHoverRegion(ITextViewer viewer, int offset) {
    Document document = editor.analyses().current();
    List<Document.Mention> mentions = document == null ? List.of() : document.occurrences(offset);
    return mentions.stream()
        .map(Document.Mention::span)
        .filter(span -> span.start() <= offset && offset < span.end())
        .map(span -> new Region(span.start(), span.end() - span.start()))
        .findFirst()
        .orElse(new Region(offset, 0));
  }

  /** Eclipse calls this in the background. */
  @Override
  public @Nullable Object getHoverInfo2(ITextViewer viewer, IRegion region) {
    Document document = editor.analyses().now();
    Hover hover = document.hover(region.getOffset());
    NamedValue value =
        hover == null
            ? null
            : ObliqFrame.look(document.file(), path(document.text(), hover.span()));
    showsTree = value != null && value.hasParts();
    return showsTree ? value : describe(document, region.getOffset(), value);
  }

  @Override
  public IRegion getSubject(ITextViewer viewer, int offset) {
    return getHoverRegion(viewer, offset);
  }

  /** F2 asks on the UI thread, which waits neither for an analysis nor for a site. */
  @Override
  @Deprecated
  public @Nullable String getInformation(ITextViewer viewer, IRegion subject) {
    Document document = editor.analyses().current();
    return document == null ? null : describe(document, subject.getOffset(), null);
  }

  private static @Nullable String describe(
      Document document, int offset, @Nullable NamedValue value) {
    List<String> parts = new ArrayList<>();
    for (Diagnostic problem : Problem.shown(document)) {
      if (problem.start() <= offset && offset <= problem.end()) {
        String fixes =
            problem.fixes().stream()
                .map(fix -> "\nQuick fix: " + fix.title())
                .collect(Collectors.joining());
        parts.add(problem.message() + fixes);
      }
    }
    Hover hover = document.hover(offset);
    if (hover != null) {
      if (value != null) {
        parts.add(value.toString());
      }
      parts.addAll(List.of(hover.code(), hover.doc()));
    }
    parts.removeIf(String::isEmpty);
    return parts.isEmpty() ? null : String.join("\n\n", parts);
  }

  /** A name with the selections that lead to it, as in {@code self.count}. */
  static String path(String text, Span name) {
    int start = name.start();
    while (start > 0
        && (text.charAt(start - 1) == '.'
            || text.charAt(start - 1) == '_'
            || Scanner.isLetter(text.charAt(start - 1))
            || Scanner.isDigit(text.charAt(start - 1)))) {
      start--;
    }
    return text.substring(start, name.end());
  }

  @Override
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
    return Objects.toString(getHoverInfo2(viewer, region), null);
  }

  @Override
  public IInformationControlCreator getHoverControlCreator() {
    return showsTree ? ValueTree::new : Hovers::control;
  }

  /** Shows plain text, in which {@code <:} is no markup, with its first line in bold. */
  static IInformationControl control(Shell parent) {
    return new DefaultInformationControl(parent, (String) null, new Plain());
  }

  private static final class Plain
      implements DefaultInformationControl.IInformationPresenter,
          DefaultInformationControl.IInformationPresenterExtension {
    private static final Pattern LONG_LINE = Pattern.compile("(?m)(?=.{81})(.{20,80}) ");

    @Override
    public String updatePresentation(
        Drawable drawable, String text, TextPresentation presentation, int width, int height) {
      presentation.addStyleRange(
          new StyleRange(0, (text + "\n").indexOf('\n'), null, null, SWT.BOLD));
      return LONG_LINE.matcher(text).replaceAll("$1\n");
    }

    @Override
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public String updatePresentation(
        Display display, String text, TextPresentation presentation, int width, int height) {
      return updatePresentation((Drawable) display, text, presentation, width, height);
    }
  }
}
