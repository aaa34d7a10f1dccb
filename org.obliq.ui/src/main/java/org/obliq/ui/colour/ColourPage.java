package org.obliq.ui.colour;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.preference.ColorSelector;
import org.eclipse.jface.preference.PreferenceConverter;
import org.eclipse.jface.preference.PreferencePage;
import org.eclipse.jface.preference.PreferenceStore;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.program.SourceProvider;
import org.obliq.ui.ObliqPlugin;

/** Preferences &gt; Obliq &gt; Syntax Coloring. */
@SuppressWarnings("NullAway.Init") // createContents makes the widgets.
public final class ColourPage extends PreferencePage implements IWorkbenchPreferencePage {
  private static final String SAMPLE =
      """
      (* Comments (* nest *). *)
      module Tally;
      var visits: Int = 0;
      let visit = proc(place: Text): Text,
        var mark = option seen => ok end;
        visits := visits + 1;
        {name => place}.name & ": " & fmt_int(visits)
      end;
      end module;
      """;

  private final Palette saved = Palette.current();
  private final Palette draft = new Palette(new PreferenceStore(), saved.dark());
  private List<StyledToken> runs = Tokenizer.lexical(SAMPLE);
  private org.eclipse.swt.widgets.List styles;
  private ColorSelector colour;
  private Button bold;
  private Button italic;
  private StyledText preview;

  @Override
  public void init(IWorkbench workbench) {
    setDescription(
        "These colors apply while the editor's background is "
            + (saved.dark() ? "dark." : "light."));
    keys().forEach(key -> draft.store().setValue(key, saved.store().getString(key)));
  }

  private Stream<String> keys() {
    return Arrays.stream(Style.values())
        .flatMap(style -> Stream.of(draft.colourKey(style), draft.fontKey(style)));
  }

  @Override
  protected Control createContents(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(page);
    styles = new org.eclipse.swt.widgets.List(page, SWT.BORDER | SWT.V_SCROLL);
    styles.setItems(Arrays.stream(Style.values()).map(style -> style.label).toArray(String[]::new));
    styles.select(0);
    styles.addListener(SWT.Selection, event -> show());
    GridDataFactory.fillDefaults()
        .grab(true, true)
        .span(1, 3)
        .hint(SWT.DEFAULT, 180)
        .applyTo(styles);
    colour = new ColorSelector(page);
    colour.getButton().setToolTipText("Color");
    colour.addListener(event -> edited());
    bold = checkBox(page, "&Bold");
    italic = checkBox(page, "&Italic");
    preview = new StyledText(page, SWT.BORDER | SWT.READ_ONLY | SWT.MULTI | SWT.H_SCROLL);
    preview.setFont(JFaceResources.getTextFont());
    preview.setBackground(new Color(Palette.editorBackground()));
    preview.setText(SAMPLE);
    GridDataFactory.fillDefaults().span(2, 1).applyTo(preview);
    show();
    Job.createSystem(
            "Analyzing the preview",
            (ICoreRunnable)
                monitor -> {
                  List<StyledToken> analyzed =
                      Tokenizer.semantic(
                          new LanguageService(SourceProvider.DISK)
                              .analyze(Path.of("Tally.obl"), SAMPLE));
                  ObliqPlugin.later(
                      () -> {
                        runs = analyzed;
                        show();
                      });
                })
        .schedule();
    return page;
  }

  private Button checkBox(Composite parent, String label) {
    Button box = new Button(parent, SWT.CHECK);
    box.setText(label);
    box.addListener(SWT.Selection, event -> edited());
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(box);
    return box;
  }

  private Style selected() {
    return List.of(Style.values()).get(Math.max(0, styles.getSelectionIndex()));
  }

  private void edited() {
    PreferenceConverter.setValue(
        draft.store(), draft.colourKey(selected()), colour.getColorValue());
    draft
        .store()
        .setValue(
            draft.fontKey(selected()),
            (bold.getSelection() ? SWT.BOLD : 0) | (italic.getSelection() ? SWT.ITALIC : 0));
    show();
  }

  private void show() {
    if (!preview.isDisposed()) {
      int font = draft.store().getInt(draft.fontKey(selected()));
      colour.setColorValue(draft.colour(selected()).getRGB());
      bold.setSelection((font & SWT.BOLD) != 0);
      italic.setSelection((font & SWT.ITALIC) != 0);
      preview.setStyleRanges(draft.ranges(runs, 0, SAMPLE.length()).toArray(StyleRange[]::new));
    }
  }

  @Override
  protected void performDefaults() {
    keys().forEach(key -> draft.store().setValue(key, saved.store().getDefaultString(key)));
    show();
  }

  @Override
  public boolean performOk() {
    keys().forEach(key -> saved.store().setValue(key, draft.store().getString(key)));
    return true;
  }
}
