package org.obliq.ui;

import java.util.List;
import org.eclipse.jface.preference.BooleanFieldEditor;
import org.eclipse.jface.preference.ColorFieldEditor;
import org.eclipse.jface.preference.FieldEditorPreferencePage;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPreferencePage;

/** Preferences &gt; Obliq, and the keys of what it sets. */
public final class EditorPreferences extends FieldEditorPreferencePage
    implements IWorkbenchPreferencePage {
  public static final String OCCURRENCES = "markOccurrences";
  public static final String BRACKETS = "matchBrackets";
  public static final String BRACKET_COLOUR = "bracketColor";
  public static final String INDENT = "autoIndent";
  public static final String CLOSE = "closeBrackets";
  public static final String INLAYS = "showInlays";
  public static final String UNCAUGHT = "suspendAtUncaught";

  public EditorPreferences() {
    super(GRID);
  }

  public static void setDefaults(IPreferenceStore store) {
    List.of(OCCURRENCES, BRACKETS, INDENT, CLOSE, INLAYS, UNCAUGHT)
        .forEach(key -> store.setDefault(key, true));
    store.setDefault(BRACKET_COLOUR, "140,140,140");
  }

  @Override
  public void init(IWorkbench workbench) {
    setPreferenceStore(ObliqPlugin.preferences());
  }

  @Override
  protected void createFieldEditors() {
    addField(
        new BooleanFieldEditor(
            OCCURRENCES,
            "Mark &occurrences of the name at the caret, and a construct's 'end'",
            getFieldEditorParent()));
    addField(new BooleanFieldEditor(INDENT, "&Indent while typing", getFieldEditorParent()));
    addField(
        new BooleanFieldEditor(
            CLOSE, "C&lose brackets, quotes and comments", getFieldEditorParent()));
    addField(
        new BooleanFieldEditor(
            INLAYS, "Show inferred &types, and where an operation goes", getFieldEditorParent()));
    addField(
        new BooleanFieldEditor(
            UNCAUGHT, "&Suspend at uncaught failures when debugging", getFieldEditorParent()));
    addField(
        new BooleanFieldEditor(BRACKETS, "Highlight &matching brackets", getFieldEditorParent()));
    addField(
        new ColorFieldEditor(BRACKET_COLOUR, "Matching bracket &color:", getFieldEditorParent()));
  }
}
