package org.obliq.forms.swing;

import java.util.ArrayList;
import java.util.List;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** An HBox or a VBox. */
class BoxView extends View {
  final Axis along;

  BoxView(FormScreen screen, Part part) {
    super(screen, part);
    this.along = Axis.of(part);
  }

  /** The room between two children. */
  int gap() {
    return 0;
  }

  final int gaps() {
    return gap() * Math.max(0, children.size() - 1);
  }

  @Override
  Range range(Axis axis) {
    return axis == along
        ? children.stream().map(child -> child.range(axis)).reduce(Range.rigid(gaps()), Range::then)
        : super.range(axis);
  }

  Range claim(View child) {
    return child.range(along);
  }

  @Override
  public void doLayout() {
    int length = Math.max(0, along.of(getSize()) - gaps());
    List<Range> claims = new ArrayList<>(children.stream().map(this::claim).toList());
    if (claims.stream().mapToLong(Range::least).sum() > length) {
      // Glue gives way first: old forms push a row to the left with more of it than can fit.
      for (int i = 0; i < claims.size(); i++) {
        if (children.get(i).part.kind == PartKind.Glue) {
          claims.set(i, Range.of(0, claims.get(i).natural(), claims.get(i).most()));
        }
      }
    }
    int[] sizes = Range.divide(length, claims);
    int at = 0;
    for (int i = 0; i < sizes.length; i++) {
      children.get(i).setBounds(along.rectangle(at, sizes[i], 0, along.other().of(getSize())));
      at += sizes[i] + gap();
    }
  }
}
