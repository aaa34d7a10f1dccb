package org.obliq.dsl.xtext;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.linking.lazy.LazyLinkingResource;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.resource.XtextSyntaxDiagnosticWithRange;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.analysis.Analysis;
import org.obliq.dsl.analysis.Analyzer;
import org.obliq.dsl.program.SourceProvider;
import org.obliq.runtime.code.SourceEncoding;

/** A source file as a model. It is read and saved in the encoding that the runtime would find. */
public class ObliqResource extends LazyLinkingResource {
  private static final String MARK = "\uFEFF";

  private Charset charset = StandardCharsets.UTF_8;
  private boolean marked;
  private @Nullable Analysis analysis;

  @Override
  protected Reader createReader(InputStream in) throws IOException {
    if (in instanceof org.eclipse.xtext.util.LazyStringInputStream) {
      return super.createReader(in);
    }
    byte[] bytes = in.readAllBytes();
    charset = SourceEncoding.detect(bytes);
    marked = new String(bytes, charset).startsWith(MARK);
    return new StringReader(SourceEncoding.decode(bytes));
  }

  @Override
  public String getEncoding() {
    return charset.name();
  }

  /** Nothing is written unless all of it can be. */
  @Override
  public void doSave(OutputStream out, Map<?, ?> options) throws IOException {
    out.write(bytes(options));
  }

  /** EMF would empty the file before it finds that the model cannot be saved. */
  @Override
  public void save(Map<?, ?> options) throws IOException {
    var unused = bytes(options);
    super.save(options);
  }

  private byte[] bytes(Map<?, ?> options) throws IOException {
    String text =
        (marked ? MARK : "")
            + getSerializer()
                .serialize(
                    getContents().get(0),
                    org.eclipse.xtext.resource.SaveOptions.getOptions(options));
    return text.getBytes(charset.newEncoder().canEncode(text) ? charset : StandardCharsets.UTF_8);
  }

  @Override
  protected void updateInternalState(IParseResult result) {
    analysis = null;
    super.updateInternalState(result);
  }

  @Override
  protected void addSyntaxErrors() {
    IParseResult result = getParseResult();
    if (result == null || !result.hasSyntaxErrors()) {
      return;
    }
    INode node = result.getSyntaxErrors().iterator().next();
    for (var error : Analyzer.syntaxErrors(text())) {
      getErrors()
          .add(
              new XtextSyntaxDiagnosticWithRange(
                  node, error.start(), error.end() - error.start(), null) {
                @Override
                public String getMessage() {
                  return error.message();
                }

                @Override
                public int getOffset() {
                  return error.start();
                }

                @Override
                public int getLine() {
                  return NodeModelUtils.getLineAndColumn(node, error.start()).getLine();
                }

                @Override
                public int getColumn() {
                  return NodeModelUtils.getLineAndColumn(node, error.start()).getColumn();
                }
              });
    }
  }

  /** The text that was parsed, whatever has been done to the model since. */
  String text() {
    IParseResult result = getParseResult();
    return result == null ? "" : result.getRootNode().getText();
  }

  /** A resource that is no file gets a path where there is none. */
  Path path() {
    ResourceSet set = getResourceSet();
    URI address = set == null ? getURI() : set.getURIConverter().normalize(getURI());
    return Path.of(address.isFile() ? address.toFileString() : "unsaved/" + address.lastSegment())
        .toAbsolutePath()
        .normalize();
  }

  /** As it was when it was first needed, so that all cross-references resolve alike. */
  Analysis linkingAnalysis() {
    Analysis known = analysis;
    return known != null ? known : analyze();
  }

  Analysis analyze() {
    Analysis fresh = Shared.of(this).analyzer.analyze(path(), text());
    analysis = fresh;
    return fresh;
  }

  static @Nullable ObliqResource loadedAs(Path file, ResourceSet set) {
    for (Resource resource : set.getResources()) {
      if (resource instanceof ObliqResource own && own.isLoaded() && own.path().equals(file)) {
        return own;
      }
    }
    return null;
  }

  /** The analyzer of a resource set, to which that set's texts count in place of the disk's. */
  private static final class Shared extends org.eclipse.emf.common.notify.impl.AdapterImpl
      implements SourceProvider {
    final Analyzer analyzer = new Analyzer(this);
    private final Map<Path, String> texts = new HashMap<>();

    static Shared of(ObliqResource resource) {
      ResourceSet set = resource.getResourceSet();
      if (set == null) {
        return new Shared();
      }
      Shared shared =
          set.eAdapters().stream()
              .filter(Shared.class::isInstance)
              .map(Shared.class::cast)
              .findFirst()
              .orElseGet(Shared::new);
      if (!set.eAdapters().contains(shared)) {
        set.eAdapters().add(shared);
      }
      shared.texts.clear();
      for (Resource other : set.getResources()) {
        if (other instanceof ObliqResource own && own.getParseResult() != null) {
          shared.texts.put(own.path(), own.text());
        }
      }
      return shared;
    }

    @Override
    public @Nullable String read(Path file) {
      return texts.containsKey(file) ? texts.get(file) : SourceProvider.super.read(file);
    }

    @Override
    public Collection<Path> files(Path near) {
      return Stream.concat(texts.keySet().stream(), SourceProvider.super.files(near).stream())
          .toList();
    }
  }
}
