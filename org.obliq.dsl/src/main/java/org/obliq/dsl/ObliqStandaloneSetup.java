package org.obliq.dsl;

import com.google.inject.Injector;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.IResourceServiceProvider;

/** Registers the language with EMF and Xtext, for a tool that works on the model. */
public class ObliqStandaloneSetup extends ObliqStandaloneSetupGenerated {
  public static void doSetup() {
    new ObliqStandaloneSetup().createInjectorAndDoEMFRegistration();
  }

  @Override
  public void register(Injector injector) {
    super.register(injector);
    Resource.Factory.Registry.INSTANCE
        .getExtensionToFactoryMap()
        .put("obl", injector.getInstance(IResourceFactory.class));
    IResourceServiceProvider.Registry.INSTANCE
        .getExtensionToFactoryMap()
        .put("obl", injector.getInstance(IResourceServiceProvider.class));
  }
}
