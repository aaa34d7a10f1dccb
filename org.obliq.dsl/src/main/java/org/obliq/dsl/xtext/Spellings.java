package org.obliq.dsl.xtext;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.serializer.diagnostic.ISerializationDiagnostic;
import org.eclipse.xtext.serializer.tokens.ICrossReferenceSerializer;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.Use;

/** The model holds tokens as they are spelt, and a use is spelt like its declaration. */
public class Spellings implements IValueConverterService, ICrossReferenceSerializer {
  /** A text that a tool has changed counts; otherwise the target's does. */
  static String of(Use use) {
    INode node = NodeModelUtils.getNode(use);
    String parsed = node == null ? null : NodeModelUtils.getTokenText(node);
    if (use.getText() != null && !use.getText().equals(parsed) && node != null) {
      return use.getText();
    }
    Identifier target = use.getTarget();
    return target == null || target.eIsProxy() ? use.getText() : target.getText();
  }

  @Override
  public String toString(Object value, String rule) {
    return String.valueOf(value);
  }

  @Override
  public Object toValue(String text, String rule, INode node) {
    return text;
  }

  @Override
  public boolean isValid(
      EObject use,
      CrossReference element,
      EObject target,
      INode node,
      ISerializationDiagnostic.Acceptor errors) {
    return true;
  }

  @Override
  public String serializeCrossRef(
      EObject use,
      CrossReference element,
      EObject target,
      INode node,
      ISerializationDiagnostic.Acceptor errors) {
    return of((Use) use);
  }
}
