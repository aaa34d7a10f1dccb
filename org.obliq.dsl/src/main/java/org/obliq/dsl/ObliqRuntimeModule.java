package org.obliq.dsl;

import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.formatting.INodeModelFormatter;
import org.eclipse.xtext.formatting2.IFormatter2;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.eclipse.xtext.linking.ILinkingService;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parsetree.reconstr.IHiddenTokenHelper;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.serializer.sequencer.ITransientValueService;
import org.eclipse.xtext.serializer.tokens.ICrossReferenceSerializer;
import org.eclipse.xtext.service.SingletonBinding;
import org.obliq.dsl.xtext.HiddenTokens;
import org.obliq.dsl.xtext.NodeModelParser;
import org.obliq.dsl.xtext.ObliqFormatter;
import org.obliq.dsl.xtext.ObliqLinker;
import org.obliq.dsl.xtext.ObliqResource;
import org.obliq.dsl.xtext.ObliqSerializer;
import org.obliq.dsl.xtext.ObliqValidator;
import org.obliq.dsl.xtext.Spellings;

/** Puts the toolchain's own parser guide, analysis and formatter behind Xtext's interfaces. */
public class ObliqRuntimeModule extends AbstractObliqRuntimeModule {
  @Override
  public Class<? extends IParser> bindIParser() {
    return NodeModelParser.class;
  }

  @Override
  public Class<? extends XtextResource> bindXtextResource() {
    return ObliqResource.class;
  }

  @Override
  public Class<? extends IValueConverterService> bindIValueConverterService() {
    return Spellings.class;
  }

  @Override
  public Class<? extends ILinkingService> bindILinkingService() {
    return ObliqLinker.class;
  }

  public Class<? extends ILinkingDiagnosticMessageProvider>
      bindILinkingDiagnosticMessageProvider() {
    return ObliqLinker.Silence.class;
  }

  @SingletonBinding(eager = true)
  public Class<? extends ObliqValidator> bindObliqValidator() {
    return ObliqValidator.class;
  }

  @Override
  public Class<? extends ISerializer> bindISerializer() {
    return ObliqSerializer.class;
  }

  public Class<? extends ICrossReferenceSerializer> bindICrossReferenceSerializer() {
    return Spellings.class;
  }

  public Class<? extends ITransientValueService> bindSerializerTransientValues() {
    return ObliqSerializer.Transients.class;
  }

  public Class<? extends IFormatter2> bindIFormatter2() {
    return ObliqFormatter.class;
  }

  @Override
  public Class<? extends INodeModelFormatter> bindINodeModelFormatter() {
    return ObliqFormatter.class;
  }

  public Class<? extends IHiddenTokenHelper> bindIHiddenTokenHelper() {
    return HiddenTokens.class;
  }
}
