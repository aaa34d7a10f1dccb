package org.obliq.dsl.syntax;

import org.antlr.runtime.CommonToken;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EClassifier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.InternalEList;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.parser.IAstFactory;
import org.obliq.dsl.model.ModelFactory;

/** Fills the model with tokens as they are spelt, which needs no converters and no injector. */
final class ModelBuilder implements IAstFactory {
  @Override
  public EObject create(EClassifier type) {
    return ModelFactory.eINSTANCE.create((EClass) type);
  }

  @Override
  public void set(EObject owner, String feature, Object value, String rule, INode node) {
    owner.eSet(
        owner.eClass().getEStructuralFeature(feature),
        value instanceof CommonToken token ? token.getText() : value);
  }

  @Override
  @SuppressWarnings("unchecked") // Every list in the grammar holds model objects.
  public void add(EObject owner, String feature, Object value, String rule, INode node) {
    var list = (InternalEList<Object>) owner.eGet(owner.eClass().getEStructuralFeature(feature));
    // A plain add would search the list first.
    list.addUnique(value);
  }
}
