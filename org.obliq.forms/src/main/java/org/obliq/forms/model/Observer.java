package org.obliq.forms.model;

/** What shows a form. */
public interface Observer {
  /**
   * The state or the children of a part have changed, and so perhaps what its descendants inherit.
   */
  void changed(Part part);

  void focus(Part part, boolean selectAll);

  /** In points from the window's corner. The side is "NorthEdge", "SouthEdge" and so on. */
  long edge(Part part, String side);
}
