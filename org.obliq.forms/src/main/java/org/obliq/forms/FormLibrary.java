package org.obliq.forms;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.description.FormFailure;
import org.obliq.forms.description.Resources;
import org.obliq.forms.description.SxReader;
import org.obliq.forms.model.Drag;
import org.obliq.forms.model.Nesting;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;
import org.obliq.forms.model.PartValues;
import org.obliq.forms.model.Tree;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Authority;
import org.obliq.runtime.library.Entry;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;

/** The library {@code form}. */
final class FormLibrary {
  private static final String FAILS = " ! form_failure";

  private final Library form =
      new Library(
          "form", "Windows, described in the FormsVBT language. A form belongs to its site.");

  /** An operation on the part that the second argument names. */
  private interface Query {
    Object run(Arguments a, Tree tree, Part part);
  }

  /** One that yields {@code ok}. */
  private interface Change {
    void run(Arguments a, Tree tree, Part part);
  }

  private FormLibrary() {}

  static Library declare() {
    FormLibrary library = new FormLibrary();
    library.declareMaking();
    library.declareValues();
    library.declareControl();
    library.declareStructure();
    library.declareNesting();
    library.declareDragging();
    library.declareWindows();
    return library.form;
  }

  private void declareMaking() {
    form.exception(
        FormFailure.EXCEPTION,
        "A description is wrong, a component cannot do what is asked, or there is no display.");
    form.procedure(
            "new",
            "(t: Text): Form" + FAILS,
            "Builds a form from its description. It needs no display.",
            a -> new Form(a, SxReader.readOne("", a.string(0))))
        .reads(FormLibrary::componentsOf);
    form.procedure(
        "fromFile",
        "(file: Text): Form" + FAILS + " thread_alerted",
        "Builds a form from the description in a file. Visiting code may not.",
        a -> {
          a.thread().testAlert();
          String text = Form.resourcesOf(a).text(a.string(0), FormFailure::because);
          return new Form(a, SxReader.readOne(a.string(0), text));
        });
    change(
        "attach",
        "name: Text, f: (Form)->Top",
        "Makes each event of a component call f with the form, in place of what was attached before.",
        (a, tree, part) -> {
          Callback callback = Callback.of(a, 2, 1, "one parameter, for the form");
          Form attached = form(a);
          tree.attach(
              part,
              part.kind == PartKind.Scroller
                  ? () -> callback.postMerging(attached)
                  : () -> callback.post(attached));
        });
  }

  private void declareValues() {
    String of = "name: Text, property: Text";
    query(
        "getBool",
        of,
        "Bool",
        "A boolean property, such as \"ReadOnly\".",
        (a, tree, part) -> property(a, tree, part).getBool());
    change(
        "putBool",
        of + ", b: Bool",
        "Sets a boolean property.",
        (a, tree, part) -> property(a, tree, part).putBool(a.bool(3)));
    query(
        "getInt",
        of,
        "Int",
        "An integer property, or for \"\" the component's value.",
        (a, tree, part) -> property(a, tree, part).getInt());
    change(
        "putInt",
        of + ", n: Int",
        "Sets an integer property, or for \"\" the component's value.",
        (a, tree, part) -> property(a, tree, part).putInt(a.integer(3)));
    query(
        "getText",
        of,
        "Text",
        "A text property, or for \"\" the component's value.",
        (a, tree, part) -> property(a, tree, part).getText());
    change(
        "putText",
        of + ", t: Text, append: Bool",
        "Sets or extends a text property, or for \"\" the component's value.",
        (a, tree, part) -> property(a, tree, part).putText(a.string(3), a.bool(4)));
    change(
        "putColor",
        of + ", c: Color",
        "Sets \"Color\", \"BgColor\", \"LightShadow\" or \"DarkShadow\".",
        (a, tree, part) -> property(a, tree, part).putColor(a.get(3, Rgb.class, "a color")));
    query(
        "getBoolean",
        "name: Text",
        "Bool",
        "Whether a Boolean or a Choice is on.",
        (a, tree, part) -> value(tree, part).getBool());
    change(
        "putBoolean",
        "name: Text, b: Bool",
        "Turns a Boolean or a Choice on or off.",
        (a, tree, part) -> value(tree, part).putBool(a.bool(2)));
    query(
        "getChoice",
        "radioName: Text",
        "Text",
        "The name of a Radio's Choice that is on, or \"\".",
        (a, tree, part) -> value(tree, part).getChoice());
    change(
        "putChoice",
        "radioName: Text, choiceName: Text",
        "Turns one of a Radio's Choices on, or for \"\" none.",
        (a, tree, part) -> value(tree, part).putChoice(a.string(2)));
  }

  private void declareControl() {
    query(
        "getReactivity",
        "name: Text",
        "Text",
        "The state of the nearest Filter around a component: \"active\", \"passive\", \"dormant\" or \"vanished\".",
        (a, tree, part) -> Tree.reactivity(part));
    change(
        "putReactivity",
        "name: Text, r: Text",
        "Sets the state of the nearest Filter around a component, or else of the whole form.",
        (a, tree, part) -> tree.putReactivity(part, a.string(2)));
    change(
        "popUp",
        "name: Text",
        "Opens the subwindow in which a component lies, on top.",
        (a, tree, part) -> tree.pop(part, true));
    change(
        "popDown",
        "name: Text",
        "Closes the subwindow in which a component lies.",
        (a, tree, part) -> tree.pop(part, false));
    change(
        "lift",
        "name: Text",
        "Brings the subwindow in which a component lies to the top, without opening it.",
        (a, tree, part) -> tree.raise(part));
    change(
        "takeFocus",
        "name: Text, select: Bool",
        "Sends typing to a component, and may select all its text.",
        (a, tree, part) -> tree.takeFocus(part, a.bool(2)));
  }

  private void declareStructure() {
    change(
        "insert",
        "parent: Text, t: Text, n: Int",
        "Builds a description as child n of parent, or as the last if there are fewer.",
        (a, tree, part) ->
            tree.insert(
                part, SxReader.readOne("", a.string(2)), a.natural(3), form(a).resources(a)));
    change(
        "move",
        "parent: Text, child: Text, toChild: Text, before: Bool",
        "Moves a child before or after another. After \"\" is first, and before \"\" is last.",
        (a, tree, part) ->
            tree.move(
                part,
                tree.find(a.string(2)),
                a.string(3).isEmpty() ? null : tree.find(a.string(3)),
                a.bool(4)));
    change(
        "delete",
        "parent: Text, child: Text",
        "Deletes a child, and frees the names in it.",
        (a, tree, part) -> tree.delete(part, Tree.indexOf(part, tree.find(a.string(2))), 1));
    change(
        "deleteRange",
        "parent: Text, n: Int, count: Int",
        "Deletes up to count children, from child n on.",
        (a, tree, part) -> tree.delete(part, a.natural(2), a.natural(3)));
    query(
        "numOfChildren",
        "parent: Text",
        "Int",
        "How many children a component has.",
        (a, tree, part) -> part.children().size());
    query(
        "child",
        "parent: Text, n: Int",
        "Text",
        "The name of child n, counted from 0.",
        (a, tree, part) -> Tree.childName(part, a.natural(2)));
    query(
        "childIndex",
        "parent: Text, child: Text",
        "Int",
        "Which child of its parent a component is, counted from 0.",
        (a, tree, part) -> Tree.indexOf(part, tree.find(a.string(2))));
  }

  private void declareNesting() {
    Vbt.ofAnyKind(
        change(
            "putGeneric",
            "name: Text, v: VBT",
            "Has a Generic show v, in place of what it showed before.",
            (a, tree, part) -> Nesting.put(part, Vbt.argument(a, 2).asGuest())));
    Vbt.ofAnyKind(
        change(
            "insertVBT",
            "parent: Text, v: VBT, n: Int",
            "Makes v child n of parent, or the last if there are fewer. In a ZSplit it is an open subwindow.",
            (a, tree, part) -> Nesting.insert(part, Vbt.argument(a, 2).asGuest(), a.natural(3))));
    Vbt.ofAnyKind(
        change(
            "deleteVBT",
            "parent: Text, v: VBT",
            "Takes v out of the component that it was put into. It can then go elsewhere.",
            (a, tree, part) -> Nesting.delete(part, Vbt.argument(a, 2).tree)));
    form.procedure(
        "detachGarnish",
        "(fv: Form): VBT" + FAILS,
        "A form's content, to put into another. The form cannot be shown any more, but its names go on working.",
        a -> FormAccess.call(a.thread(), form(a)::detach));
  }

  private void declareDragging() {
    change(
        "beTarget",
        "name: Text, style: Text",
        "Lets any component take drops. Under a drag it is marked in the style \"invert\" or \"grid\".",
        (a, tree, part) -> Drag.makeTarget(part, a.string(2)));
    change(
        "setTargetValue",
        "name: Text, value: Top",
        "Sets what the procedures of a Source get for this target, in place of ok.",
        (a, tree, part) -> Drag.setValue(part, a.get(2)));
    declarePartEntry(
        "attachTargetHit",
        "All(T) (fv: Form, source: Text, p: (T)->Bool): Ok",
        "Has a Source ask p about the value of each target that it is dragged over, and skip those that p refuses.",
        yieldingOk(
            (a, tree, part) -> {
              Callback judge = Callback.of(a, 2, 1, "one parameter, for the target's value");
              Drag.attachJudge(
                  part, value -> judge.ask(value).thenApply(answer -> !answer.equals(false)));
            }));
    declarePartEntry(
        "attachTargetDrop",
        "All(T) (fv: Form, source: Text, p: (T, [2*Int])->Top): Ok",
        "Has a drop from a Source call p with the target's value, and the pointer's x and y in the window.",
        yieldingOk(
            (a, tree, part) -> {
              Callback receiver =
                  Callback.of(a, 2, 2, "two parameters, for the target's value and the position");
              Drag.attachReceiver(
                  part, (value, x, y) -> receiver.post(value, new LocalArray(new long[] {x, y})));
            }));
  }

  private void declareWindows() {
    form.action(
            "show",
            "(fv: Form): Ok" + FAILS,
            "Shows a form in a window. The program stays alive until it is hidden or closed.",
            a -> form(a).showAt(a.thread(), "", ""))
        .needs(Authority.WINDOWS);
    form.action(
            "showAt",
            "(fv: Form, at: Text, title: Text): Ok" + FAILS,
            "Shows a form in a window with a title. The display must be \"\" or this process's own.",
            a -> form(a).showAt(a.thread(), a.string(1), a.string(2)))
        .needs(Authority.WINDOWS);
    form.action(
        "hide",
        "(fv: Form): Ok" + FAILS,
        "Closes a form's window. The form keeps its state, and can be shown again.",
        a -> form(a).hide(a.thread()));
  }

  private Entry query(String name, String parameters, String result, String doc, Query query) {
    return declarePartEntry(name, "(fv: Form, " + parameters + "): " + result, doc, query);
  }

  private Entry declarePartEntry(String name, String signature, String doc, Query query) {
    return form.procedure(
            name,
            signature + FAILS,
            doc,
            a -> {
              Tree tree = form(a).tree;
              return FormAccess.call(a.thread(), () -> query.run(a, tree, tree.find(a.string(1))));
            })
        .onPart();
  }

  /** The checker reads no file, so it knows nothing of a description that needs one. */
  private static @Nullable Set<String> componentsOf(String description) {
    try {
      return new Tree(SxReader.readOne("", description), Resources.NONE).names();
    } catch (Failure failure) {
      if (failure.note().contains(Resources.REFUSAL)) {
        return null;
      }
      throw failure;
    }
  }

  private Entry change(String name, String parameters, String doc, Change change) {
    return query(name, parameters, "Ok", doc, yieldingOk(change));
  }

  private static Query yieldingOk(Change change) {
    return (a, tree, part) -> {
      change.run(a, tree, part);
      return Ok.OK;
    };
  }

  private static Form form(Arguments a) {
    return a.get(0, Form.class, "a form");
  }

  private static PartValues property(Arguments a, Tree tree, Part part) {
    return new PartValues(tree, part, a.string(2), form(a).resources(a));
  }

  private static PartValues value(Tree tree, Part part) {
    return new PartValues(tree, part, "", Resources.NONE);
  }
}
