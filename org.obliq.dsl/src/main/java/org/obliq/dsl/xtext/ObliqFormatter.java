package org.obliq.dsl.xtext;

import java.util.List;
import org.eclipse.xtext.formatting.INodeModelFormatter;
import org.eclipse.xtext.formatting2.FormatterRequest;
import org.eclipse.xtext.formatting2.IFormatter2;
import org.eclipse.xtext.formatting2.regionaccess.ITextRegionAccess;
import org.eclipse.xtext.formatting2.regionaccess.ITextReplacement;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.syntax.Edit;

/** The formatter of {@code obliq fmt}, behind both of Xtext's interfaces. */
public class ObliqFormatter implements IFormatter2, INodeModelFormatter {
  @Override
  public List<ITextReplacement> format(FormatterRequest request) {
    ITextRegionAccess access = request.getTextRegionAccess();
    return LanguageService.format(access.regionForDocument().getText()).stream()
        .filter(
            edit ->
                request.getRegions().isEmpty()
                    || request.getRegions().stream()
                        .anyMatch(part -> isWithin(edit, part.getOffset(), part.getLength())))
        .map(
            edit ->
                access
                    .getRewriter()
                    .createReplacement(edit.start(), edit.end() - edit.start(), edit.text()))
        .toList();
  }

  private static boolean isWithin(Edit edit, int offset, int length) {
    return offset <= edit.start() && edit.end() <= offset + length;
  }

  @Override
  public IFormattedRegion format(ICompositeNode root, int offset, int length) {
    String text = root.getRootNode().getText();
    List<Edit> edits =
        LanguageService.format(text).stream()
            .filter(edit -> isWithin(edit, offset, length))
            .toList();
    String all = Edit.apply(text, edits);
    return new Region(
        offset, length, all.substring(offset, offset + length + all.length() - text.length()));
  }

  private record Region(int getOffset, int getLength, String getFormattedText)
      implements IFormattedRegion {}
}
