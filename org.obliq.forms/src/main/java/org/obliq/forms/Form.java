package org.obliq.forms;

import org.obliq.forms.description.FormFailure;
import org.obliq.forms.description.Resources;
import org.obliq.forms.description.Sx;
import org.obliq.forms.model.Tree;
import org.obliq.runtime.library.Arguments;

/** A form as a value. */
final class Form extends Vbt {
  private final Resources resources;
  private boolean detached;

  Form(Arguments maker, Sx description) {
    super(new Tree(description, resourcesOf(maker)), FormFailure.EXCEPTION);
    this.resources = resourcesOf(maker);
  }

  static Resources resourcesOf(Arguments caller) {
    return caller.isVisiting() ? Resources.NONE : new Resources(caller.site().options().folder());
  }

  /** Files are open only if both the form's maker and this caller are the site's own code. */
  Resources resources(Arguments caller) {
    return caller.isVisiting() ? Resources.NONE : resources;
  }

  /** Hands the right to show its components to a new value. Their names go on working here. */
  Vbt detach() {
    checkWhole();
    if (tree.isNested()) {
      throw FormFailure.because("nothing can be detached from a form that is in another");
    }
    closeWindow();
    detached = true;
    return new Vbt(tree, FormFailure.EXCEPTION) {
      @Override
      public String kind() {
        return "a detached component";
      }
    };
  }

  @Override
  void checkWhole() {
    if (detached) {
      throw FormFailure.because("the form's outermost component has been detached")
          .withHint("use what form_detachGarnish gave");
    }
  }

  @Override
  public String kind() {
    return "a form";
  }
}
