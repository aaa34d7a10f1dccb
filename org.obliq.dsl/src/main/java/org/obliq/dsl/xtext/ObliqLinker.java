package org.obliq.dsl.xtext;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.eclipse.xtext.diagnostics.DiagnosticMessage;
import org.eclipse.xtext.linking.ILinkingService;
import org.eclipse.xtext.linking.impl.LinkingDiagnosticMessageProvider;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Occurrence;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.ModelFactory;
import org.obliq.dsl.model.ModuleStatement;
import org.obliq.dsl.syntax.Location;

/** Resolves each cross-reference to what the analysis says that the name means. */
public class ObliqLinker implements ILinkingService {
  /** The resource that holds an identifier for each built-in name in use. */
  public static final URI BUILT_IN = URI.createURI("obliq:/built-in");

  /** The checker says what is wrong with a name that does not resolve, and says it better. */
  public static class Silence extends LinkingDiagnosticMessageProvider {
    @Override
    public @Nullable DiagnosticMessage getUnresolvedProxyMessage(
        ILinkingDiagnosticContext context) {
      return null;
    }
  }

  @Override
  public List<EObject> getLinkedObjects(EObject use, EReference reference, INode node) {
    ObliqResource resource = (ObliqResource) use.eResource();
    ResourceSet set = resource.getResourceSet();
    Occurrence at = resource.linkingAnalysis().occurrenceAt(node.getOffset());
    boolean isOk = node.getText().equals("ok");
    if (!isOk && (at == null || at.start() != node.getOffset())) {
      return List.of();
    }
    Location home = at == null || isOk ? null : at.symbol().location();
    if (home == null) {
      String name = at == null || isOk ? "ok" : at.symbol().kind() + " " + at.symbol().name();
      return set == null ? List.of() : List.of(builtIn(set, name, node.getText()));
    }
    ObliqResource owner = home.file().equals(resource.path()) ? resource : load(home.file(), set);
    INode leaf =
        owner == null
            ? null
            : NodeModelUtils.findLeafNodeAtOffset(
                owner.getParseResult().getRootNode(), home.start());
    EObject declared = leaf == null ? null : leaf.getSemanticElement();
    if (declared != null
        && declared.eContainer() instanceof ModuleStatement module
        && module.getLibrary() != null) {
      declared = module.getLibrary();
    }
    return declared instanceof Identifier ? List.of(declared) : List.of();
  }

  private static @Nullable ObliqResource load(Path file, @Nullable ResourceSet set) {
    ObliqResource known = set == null ? null : ObliqResource.loadedAs(file, set);
    if (known != null || set == null || !file.toString().endsWith(".obl")) {
      return known;
    }
    return (ObliqResource) set.getResource(URI.createFileURI(file.toString()), true);
  }

  private static Identifier builtIn(ResourceSet set, String name, String spelling) {
    Resource resource = set.getResource(BUILT_IN, false);
    if (resource == null) {
      resource = new BuiltIn();
      set.getResources().add(resource);
    }
    return ((BuiltIn) resource).named(name, spelling);
  }

  private static final class BuiltIn extends ResourceImpl {
    private final Map<List<String>, Identifier> names = new HashMap<>();

    BuiltIn() {
      super(BUILT_IN);
      isLoaded = true;
    }

    Identifier named(String name, String spelling) {
      return names.computeIfAbsent(
          List.of(name, spelling),
          key -> {
            Identifier identifier = ModelFactory.eINSTANCE.createIdentifier();
            identifier.setText(spelling);
            getContents().add(identifier);
            return identifier;
          });
    }

    /** A tool that saves all of a set's resources need not leave this one out. */
    @Override
    public void save(Map<?, ?> options) {}
  }
}
