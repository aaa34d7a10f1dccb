package org.obliq.dsl.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.model.Binding;
import org.obliq.dsl.model.Block;
import org.obliq.dsl.model.Branch;
import org.obliq.dsl.model.Chain;
import org.obliq.dsl.model.Identifier;
import org.obliq.dsl.model.ObjectField;
import org.obliq.dsl.model.ObjectTerm;
import org.obliq.dsl.model.Statement;
import org.obliq.dsl.syntax.DeepStack;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Lines;
import org.obliq.dsl.syntax.Nodes;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.SyntaxTree;
import org.obliq.dsl.syntax.Token;

/**
 * Sets the indentation and the spaces between tokens, and keeps the author's line breaks. It
 * changes only blanks, and its result depends only on tokens and breaks, so it is safe and
 * idempotent.
 */
public final class Formatter {
  private static final int STEP = 2;

  private final SyntaxTree tree;
  private final String lineEnd;
  private final List<Edit> edits = new ArrayList<>();
  private final List<Token> comments = new ArrayList<>();
  private final TrailingComments trailing;

  /** The indentation of the latest line that has code: as it was, and as it will be. */
  private int oldIndent;

  private int newIndent;
  private int next;
  private @Nullable Token previous;
  private @Nullable EObject previousOwner;
  private int column;

  /** What the constructs that start from here on this line are indented from. */
  private int margin;

  /** A construct whose continuation lines are indented. */
  private static final class Container {
    final EObject owner;
    final @Nullable Container outer;
    boolean started;
    int margin;

    /** The column of its first item, if the others line up under that. */
    int alignment = -1;

    boolean startsLine;

    /** Where the item stands that the others are to line up under, or else -1. */
    int firstItem = -1;

    Container(EObject owner, @Nullable Container outer) {
      this.owner = owner;
      this.outer = outer;
    }
  }

  private Formatter(SyntaxTree tree) {
    this.tree = tree;
    this.trailing = new TrailingComments(tree.text());
    this.lineEnd = new Lines(tree.text()).lineEnd();
  }

  /** The edits that format a text, in order. They may be poor if it has syntax errors. */
  public static List<Edit> edits(SyntaxTree tree) {
    return DeepStack.call(() -> new Formatter(tree).run());
  }

  private List<Edit> run() {
    int length = tree.text().length();
    for (Statement statement : tree.program().getStatements()) {
      own(Nodes.start(statement), tree.program(), null);
      walk(statement, null);
    }
    own(length, tree.program(), null);
    flushComments(0, 0);
    replaceGap(length, previous == null ? "" : lineEnd);
    edits.addAll(trailing.edits());
    edits.sort(Comparator.comparingInt(Edit::start));
    return edits;
  }

  private void walk(EObject node, @Nullable Container outer) {
    Container container = outer;
    if (!(node instanceof Block || node instanceof Branch || node instanceof Identifier)) {
      container = new Container(node, outer);
      container.firstItem = Alignment.firstItem(tree, node);
    }
    for (EObject child : Nodes.children(node)) {
      own(Nodes.start(child), node, container);
      walk(child, container);
    }
    own(Nodes.end(node), node, container);
    if (container != null && container != outer && container.alignment >= 0) {
      margin = container.margin;
    }
  }

  /** Places the tokens up to an offset, which belong to this node itself. */
  private void own(int offset, EObject owner, @Nullable Container container) {
    for (; next < tree.tokens().size() && tree.tokens().get(next).start() < offset; next++) {
      Token token = tree.tokens().get(next);
      if (token.kind() == Token.Kind.COMMENT) {
        comments.add(token);
      } else {
        place(token, owner, container);
      }
    }
  }

  private void place(Token token, EObject owner, @Nullable Container innermost) {
    Container around = innermost;
    while (around != null && !around.started) {
      around = around.outer;
    }
    int inner = around == null ? 0 : innerIndent(around);
    boolean frames = around != null && around == innermost && frames(token, owner);
    flushComments(inner, comments.isEmpty() ? 0 : trailing.column(token.start()));
    boolean startsLine = breaksBefore(token);
    if (startsLine) {
      beginLine(token, around != null && frames ? around.margin : inner);
      oldIndent = trailing.column(token.start());
      newIndent = column;
    } else if (previous != null) {
      boolean spaced =
          previousOwner == null
              || padsBrace(token, around)
              || Spacing.between(previous, previousOwner, token, owner);
      space(token, spaced ? " " : "");
    }
    if (around != null && around.firstItem == token.start()) {
      around.alignment = column;
      margin = column;
    }
    for (Container c = innermost; c != null && !c.started; c = c.outer) {
      c.started = true;
      c.margin = margin;
      c.startsLine = startsLine;
    }
    advance(token, owner);
  }

  /**
   * The braces of an object whose fields line up are padded, so that those stand two columns in.
   */
  private static boolean padsBrace(Token token, @Nullable Container around) {
    return around != null
        && around.owner instanceof ObjectTerm
        && around.firstItem >= 0
        && (token.start() == around.firstItem || token.is("}"));
  }

  private static int innerIndent(Container container) {
    EObject parent = container.owner.eContainer();
    if (container.alignment >= 0) {
      return container.alignment;
    }
    // A chain that has lines of its own needs no further indentation to set it apart.
    boolean setApart =
        container.owner instanceof Chain
            && container.startsLine
            && (parent instanceof Binding || parent instanceof ObjectField);
    return container.margin + (setApart ? 0 : STEP);
  }

  /** Whether a token is part of its construct's frame, as {@code else} and {@code end} are. */
  private static boolean frames(Token token, EObject owner) {
    return !(owner instanceof Identifier)
        && (token.kind() == Token.Kind.KEYWORD
            ? Scanner.isLetter(token.text().charAt(0))
            : token.is(")") || token.is("]") || token.is("}"));
  }

  private void flushComments(int indent, int nextColumn) {
    for (Token comment : comments) {
      String gap = gapBefore(comment.start());
      boolean endsLine = trailing.endsLine(comment);
      int shift = 0;
      if (breaksBefore(comment)) {
        // One that stands deeper than the code on both sides is about the line above.
        int was = trailing.column(comment.start());
        boolean hangs =
            endsLine
                && previous != null
                && indent <= newIndent
                && was > Math.max(oldIndent, nextColumn);
        int wanted = hangs ? newIndent + STEP : indent;
        if (!comment.text().chars().anyMatch(Scanner::isLineEnd)) {
          beginLine(comment, wanted);
        } else if (canShift(comment, wanted - was)) {
          beginLine(comment, wanted);
          shift = wanted - was;
        } else {
          replaceGap(comment.start(), lineBreaks(gap) + gap.substring(lastLineStart(gap)));
        }
        margin = indent;
      } else if (endsLine) {
        trailing.add(comment, gap, column);
      } else {
        space(comment, gap.isEmpty() || gap.indexOf('\f') >= 0 ? " " : gap);
      }
      advance(comment, null);
      shiftLaterLines(comment, shift);
    }
    comments.clear();
  }

  /** A comment's lines move together, or not at all. */
  private static boolean canShift(Token comment, int shift) {
    String blanks = " ".repeat(Math.max(0, -shift));
    return comment
        .text()
        .lines()
        .skip(1)
        .allMatch(line -> line.isBlank() || (line.startsWith(blanks) && !line.matches(" *\t.*")));
  }

  private void shiftLaterLines(Token comment, int shift) {
    if (shift == 0) {
      return;
    }
    Lines lines = new Lines(comment.text());
    for (int line = 1; line < lines.count(); line++) {
      int start = comment.start() + lines.start(line);
      if (!comment.text().substring(lines.start(line), lines.end(line)).isBlank()) {
        edits.add(new Edit(start, start + Math.max(0, -shift), " ".repeat(Math.max(0, shift))));
      }
    }
    column += shift;
  }

  private boolean breaksBefore(Token token) {
    return previous == null || lastLineStart(gapBefore(token.start())) > 0;
  }

  private void beginLine(Token token, int indent) {
    replaceGap(token.start(), lineBreaks(gapBefore(token.start())) + " ".repeat(indent));
    column = indent;
    margin = indent;
  }

  /** One break, or two if there was a blank line; none at the start of the file. */
  private String lineBreaks(String gap) {
    return previous == null ? "" : lineEnd.repeat(Math.min(2, new Lines(gap).count() - 1));
  }

  private void space(Token token, String space) {
    replaceGap(token.start(), space);
    column += space.length();
  }

  private void advance(Token token, @Nullable EObject owner) {
    String text = token.text();
    int lastLine = lastLineStart(text);
    column = (lastLine > 0 ? 0 : column) + text.codePointCount(lastLine, text.length());
    previous = token;
    previousOwner = owner;
  }

  private static int lastLineStart(String text) {
    return Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
  }

  private String gapBefore(int offset) {
    return tree.text().substring(previous == null ? 0 : previous.end(), offset);
  }

  private void replaceGap(int offset, String blanks) {
    String gap = gapBefore(offset);
    if (!gap.equals(blanks)) {
      edits.add(new Edit(offset - gap.length(), offset, blanks));
    }
  }
}
