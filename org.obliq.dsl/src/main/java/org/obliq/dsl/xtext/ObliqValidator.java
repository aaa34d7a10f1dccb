package org.obliq.dsl.xtext;

import java.util.List;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.xtext.validation.AbstractDeclarativeValidator;
import org.eclipse.xtext.validation.Check;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.analysis.DiagnosticCode;
import org.obliq.dsl.model.ModelPackage;
import org.obliq.dsl.model.Program;

/** Reports the checker's diagnostics, with their codes. The resource has the syntax errors. */
public class ObliqValidator extends AbstractDeclarativeValidator {
  @Override
  protected List<EPackage> getEPackages() {
    return List.of(ModelPackage.eINSTANCE);
  }

  @Check
  public void check(Program program) {
    if (!(program.eResource() instanceof ObliqResource resource)) {
      return;
    }
    for (Diagnostic found : resource.analyze().diagnostics()) {
      int length = found.end() - found.start();
      if (!found.isError()) {
        acceptWarning(found.message(), program, found.start(), length, found.code().id());
      } else if (found.code() != DiagnosticCode.SYNTAX) {
        acceptError(found.message(), program, found.start(), length, found.code().id());
      }
    }
  }
}
