package org.obliq.dsl.analysis;

import java.util.OptionalLong;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.ArrayTerm;
import org.obliq.dsl.model.Expression;
import org.obliq.dsl.model.IndexSuffix;
import org.obliq.dsl.model.Literal;
import org.obliq.dsl.syntax.LiteralValues;
import org.obliq.dsl.types.Join;
import org.obliq.dsl.types.Type;
import org.obliq.dsl.types.TypePrinter;
import org.obliq.dsl.types.Types;

/** Array literals, indexing and subarrays. */
final class ArrayRules {
  /** Joining is quadratic in the members that differ, so a long literal of records is sampled. */
  private static final int MOST_MEMBERS = 100;

  private final Context context;

  ArrayRules(Context context) {
    this.context = context;
  }

  Type literal(ArrayTerm term, ExpectedType demand) {
    ExpectedType each = ExpectedType.NONE;
    if (Types.shape(demand.type()) instanceof Type.Array wanted) {
      each =
          new ExpectedType(
              wanted.element(),
              () -> "each element of " + demand.role().get(),
              false,
              demand.binding());
    }
    Type element = Type.NEVER;
    for (Expression value : term.getElements()) {
      element = Join.of(element, context.terms.check(value, each));
      element = Types.members(Types.guess(element)).size() > MOST_MEMBERS ? Type.UNKNOWN : element;
    }
    return new Type.Array(element, term.getElements().size(), true);
  }

  /** What an element of this array holds now. */
  Type element(Type array, EObject at, String complaint) {
    Type shape = Types.shape(array);
    if (Types.guess(shape) instanceof Type.Array found) {
      Type element = context.updates.element(found);
      return element == Type.NEVER ? Type.UNKNOWN : Types.likelyIf(shape != found, element);
    }
    context.wrongShape(array, DiagnosticCode.TYPE_MISMATCH, at, complaint);
    return Type.UNKNOWN;
  }

  Type index(Type array, IndexSuffix suffix) {
    Type element = element(array, suffix, "only an array can be indexed");
    context.terms.check(suffix.getIndex(), ExpectedType.of(Type.INT, "an index"));
    if (suffix.getSize() != null) {
      context.terms.check(suffix.getSize(), ExpectedType.of(Type.INT, "the size of a subarray"));
    }
    Type.Array known = Types.shape(array) instanceof Type.Array found ? found : null;
    checkRange(known == null ? Type.Array.ANY_SIZE : known.size(), suffix);
    boolean commented = known != null && !known.inferred();
    if (suffix.getValue() == null) {
      long size = constant(suffix.getSize()).orElse(Type.Array.ANY_SIZE);
      return suffix.getSize() == null ? element : new Type.Array(element, size, !commented);
    }
    Type wanted = commented ? element : Type.UNKNOWN;
    context.terms.check(
        suffix.getValue(),
        suffix.getSize() == null
            ? ExpectedType.of(wanted, "an element of this array")
            : ExpectedType.of(
                new Type.Array(wanted, Type.Array.ANY_SIZE, false), "the new subarray"));
    return Type.OK;
  }

  private void checkRange(long size, IndexSuffix suffix) {
    OptionalLong index = constant(suffix.getIndex());
    long count = suffix.getSize() == null ? 1 : constant(suffix.getSize()).orElse(0);
    if (index.isPresent()
        && (index.getAsLong() < 0 || (size >= 0 && count > size - index.getAsLong()))) {
      String message =
          index.getAsLong() < 0
              ? "an index cannot be negative"
              : "this is out of range: the array has " + TypePrinter.count(size, "element");
      context.failure(DiagnosticCode.INDEX_OUT_OF_RANGE, suffix, message);
    }
  }

  private static OptionalLong constant(@Nullable Expression term) {
    return term instanceof Literal literal
        ? LiteralValues.intValue(literal.getText())
        : OptionalLong.empty();
  }
}
