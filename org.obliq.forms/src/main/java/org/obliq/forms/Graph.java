package org.obliq.forms;

import org.obliq.forms.model.Tree;
import org.obliq.forms.scene.Scene;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.value.ExceptionValue;

/** A graph as a value. */
final class Graph extends Vbt {
  static final ExceptionValue FAILURE = new ExceptionValue("graph_failure");
  private static final String KIND = "a graph";

  final Scene scene;

  Graph(Scene scene) {
    super(new Tree(scene), FAILURE);
    this.scene = scene;
  }

  /** The first argument of a call. */
  static Graph of(Arguments a) {
    return a.get(0, Graph.class, KIND);
  }

  @Override
  public String kind() {
    return KIND;
  }
}
