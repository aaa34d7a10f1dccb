package org.obliq.dsl.xtext;

import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.formatting2.regionaccess.IHiddenRegion;
import org.eclipse.xtext.formatting2.regionaccess.ISemanticRegion;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.resource.SaveOptions;
import org.eclipse.xtext.serializer.impl.Serializer;
import org.eclipse.xtext.serializer.sequencer.TransientValueService;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.format.Formatter;
import org.obliq.dsl.ide.LanguageService;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.ModelPackage;
import org.obliq.dsl.model.Program;
import org.obliq.dsl.model.Statement;
import org.obliq.dsl.model.Use;
import org.obliq.dsl.syntax.DeepStack;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.SyntaxTree;

/** Writes a model as Obliq. What has not changed keeps its text, and what has is laid out. */
public class ObliqSerializer extends Serializer {
  /** A use is written by way of its cross-reference. */
  public static class Transients extends TransientValueService {
    @Override
    public ValueTransient isValueTransient(EObject object, EStructuralFeature feature) {
      if (object instanceof Use) {
        return feature == ModelPackage.Literals.USE__TARGET
            ? ValueTransient.NO
            : ValueTransient.YES;
      }
      return super.isValueTransient(object, feature);
    }
  }

  @Override
  public String serialize(EObject object, SaveOptions options) {
    return DeepStack.call(() -> write(object, options.isFormatting()));
  }

  @Override
  public void serialize(EObject object, Writer out, SaveOptions options) throws IOException {
    out.write(serialize(object, options));
    out.flush();
  }

  private String write(EObject object, boolean format) {
    INode node = NodeModelUtils.getNode(object);
    if (object instanceof Program && node != null) {
      String text = node.getRootNode().getText();
      if (isAlike(object, SyntaxTree.parse(text).program())) {
        return format ? Edit.apply(text, LanguageService.format(text)) : text;
      }
    }
    StringBuilder text = new StringBuilder();
    Set<Integer> newGaps = new HashSet<>();
    sequence(object, text, newGaps);
    if (!(object instanceof Program)) {
      return text.toString().strip();
    }
    SyntaxTree tree = SyntaxTree.parse(text.toString());
    if (!tree.problems().isEmpty() || !isAlike(object, tree.program())) {
      throw new IllegalArgumentException(
          "no Obliq text has this model: "
              + (tree.problems().isEmpty()
                  ? "an operand that is not last may need Parentheses"
                  : tree.problems().get(0).message()));
    }
    return Edit.apply(
        tree.text(),
        Formatter.edits(tree).stream()
            .filter(edit -> format || newGaps.contains(edit.start()))
            .toList());
  }

  private void sequence(EObject object, StringBuilder text, Set<Integer> newGaps) {
    IHiddenRegion gap = serializeToRegions(object).regionForRootEObject().getPreviousHiddenRegion();
    String last = "";
    while (true) {
      ISemanticRegion before = gap.getPreviousSemanticRegion();
      ISemanticRegion next = gap.getNextSemanticRegion();
      boolean merges =
          next != null && gap.getLength() == 0 && Scanner.wouldMerge(last, next.getText());
      if (before != null && ((gap.isUndefined() && gap.getLength() == 0) || merges)) {
        newGaps.add(text.length());
        text.append(
            before.getSemanticElement() instanceof Statement && last.equals(";") ? "\n" : " ");
      } else {
        text.append(gap.getText());
      }
      if (next == null) {
        return;
      }
      last = next.getText();
      text.append(last);
      gap = next.getNextHiddenRegion();
    }
  }

  /** Whether a model is the one that a text has been parsed to. */
  private static boolean isAlike(@Nullable Object model, @Nullable Object parsed) {
    if (model instanceof Identifier name && parsed instanceof Identifier other) {
      return other.getText().equals(name instanceof Use use ? Spellings.of(use) : name.getText());
    } else if (model instanceof EObject a && parsed instanceof EObject b) {
      return a.eClass() == b.eClass()
          && a.eClass().getEAllStructuralFeatures().stream()
              .allMatch(feature -> isAlike(a.eGet(feature), b.eGet(feature)));
    } else if (model instanceof List<?> a && parsed instanceof List<?> b) {
      return a.size() == b.size()
          && IntStream.range(0, a.size()).allMatch(i -> isAlike(a.get(i), b.get(i)));
    }
    return Objects.equals(model, parsed);
  }
}
