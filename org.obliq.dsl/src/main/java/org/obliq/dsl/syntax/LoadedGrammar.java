package org.obliq.dsl.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.EcorePackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.service.GrammarProvider;
import org.obliq.dsl.model.ModelPackage;
import org.obliq.dsl.services.ObliqGrammarAccess;

/** Loads the compiled grammar once, without an injector, whose set-up would slow every start. */
final class LoadedGrammar extends GrammarProvider {
  private static final String FILE = "/org/obliq/dsl/Obliq.xtextbin";

  static final ObliqGrammarAccess ACCESS = new ObliqGrammarAccess(new LoadedGrammar());

  private LoadedGrammar() {
    super("org.obliq.dsl.Obliq", null);
  }

  @Override
  public Grammar getGrammar(Object requestor) {
    ResourceSet resources = new ResourceSetImpl();
    for (EPackage used :
        new EPackage[] {EcorePackage.eINSTANCE, XtextPackage.eINSTANCE, ModelPackage.eINSTANCE}) {
      resources.getPackageRegistry().put(used.getNsURI(), used);
    }
    Resource resource =
        new BinaryGrammarResourceFactoryImpl().createResource(URI.createURI("classpath:" + FILE));
    resources.getResources().add(resource);
    try (InputStream in = LoadedGrammar.class.getResourceAsStream(FILE)) {
      resource.load(in, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // EMF fills in references and tables lazily, which is not safe once threads share them.
    EcoreUtil.resolveAll(resource);
    for (var classifier : ModelPackage.eINSTANCE.getEClassifiers()) {
      if (classifier instanceof EClass type) {
        type.getEStructuralFeature("");
      }
    }
    return (Grammar) resource.getContents().get(0);
  }
}
