package org.obliq.ui.colour;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.core.runtime.preferences.AbstractPreferenceInitializer;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.preference.PreferenceConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.texteditor.AbstractTextEditor;
import org.obliq.ui.EditorPreferences;
import org.obliq.ui.ObliqPlugin;

/**
 * The styles as the preferences have them. There is a set for light editor backgrounds and one for
 * dark ones, so that any theme gets readable colours.
 */
public record Palette(IPreferenceStore store, boolean dark) {
  public static final String PREFIX = "style.";

  /** Gives every preference of the plug-in its default. */
  public static final class Defaults extends AbstractPreferenceInitializer {
    @Override
    public void initializeDefaultPreferences() {
      IPreferenceStore store = ObliqPlugin.preferences();
      for (Style style : Style.values()) {
        for (boolean dark : new boolean[] {false, true}) {
          Palette palette = new Palette(store, dark);
          int rgb = dark ? style.dark : style.light;
          PreferenceConverter.setDefault(
              store, palette.colourKey(style), new RGB(rgb >> 16, (rgb >> 8) & 0xFF, rgb & 0xFF));
          store.setDefault(palette.fontKey(style), style.font);
        }
      }
      EditorPreferences.setDefaults(store);
    }
  }

  public static Palette current() {
    return new Palette(ObliqPlugin.preferences(), editorBackground().getHSB()[2] < 0.5);
  }

  static RGB editorBackground() {
    IPreferenceStore editors = EditorsUI.getPreferenceStore();
    return editors.getBoolean(AbstractTextEditor.PREFERENCE_COLOR_BACKGROUND_SYSTEM_DEFAULT)
        ? Display.getDefault().getSystemColor(SWT.COLOR_LIST_BACKGROUND).getRGB()
        : PreferenceConverter.getColor(editors, AbstractTextEditor.PREFERENCE_COLOR_BACKGROUND);
  }

  String colourKey(Style style) {
    return PREFIX + (dark ? "dark." : "light.") + style.name().toLowerCase(Locale.ROOT);
  }

  String fontKey(Style style) {
    return colourKey(style) + ".font";
  }

  public Color colour(Style style) {
    return new Color(PreferenceConverter.getColor(store, colourKey(style)));
  }

  /** The ranges that show some runs, cut to a region. */
  public List<StyleRange> ranges(List<StyledToken> runs, int start, int end) {
    Map<Style, StyleRange> looks = new EnumMap<>(Style.class);
    List<StyleRange> ranges = new ArrayList<>();
    for (int i = Tokenizer.endingAfter(runs, start);
        i < runs.size() && runs.get(i).start() < end;
        i++) {
      StyledToken run = runs.get(i);
      StyleRange look =
          looks.computeIfAbsent(
              run.style(),
              style -> new StyleRange(0, 0, colour(style), null, store.getInt(fontKey(style))));
      StyleRange range = (StyleRange) look.clone();
      range.start = Math.max(start, run.start());
      range.length = Math.min(end, run.end()) - range.start;
      ranges.add(range);
    }
    return ranges;
  }
}
