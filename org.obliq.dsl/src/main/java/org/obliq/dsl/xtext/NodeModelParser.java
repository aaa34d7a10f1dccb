package org.obliq.dsl.xtext;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.ParseResult;
import org.obliq.dsl.analysis.Analyzer;
import org.obliq.dsl.analysis.Diagnostic;
import org.obliq.dsl.model.Use;
import org.obliq.dsl.parser.antlr.ObliqParser;
import org.obliq.dsl.parser.antlr.internal.InternalObliqParser;
import org.obliq.dsl.syntax.DeepStack;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.dsl.syntax.SyntaxTree;

/** The generated parser with its node model, fed the very tokens that the guide has chosen. */
public class NodeModelParser extends ObliqParser {
  @Override
  protected boolean isReparseSupported() {
    return false;
  }

  @Override
  protected IParseResult doParse(String rule, CharStream in, NodeModelBuilder nodes, int ahead) {
    if (!rule.equals(getDefaultRuleName())) {
      throw new IllegalArgumentException("only a whole program can be parsed, not a " + rule);
    }
    IParseResult result = DeepStack.call(() -> super.doParse(rule, in, nodes, ahead));
    for (ILeafNode leaf : result.getRootNode().getLeafNodes()) {
      if (leaf.getGrammarElement() instanceof CrossReference
          && leaf.getSemanticElement() instanceof Use use) {
        use.setText(leaf.getText());
      }
    }
    List<Diagnostic> errors = Analyzer.syntaxErrors(textOf(in));
    for (Diagnostic error : errors) {
      ILeafNode leaf = NodeModelUtils.findLeafNodeAtOffset(result.getRootNode(), error.start());
      nodes.setSyntaxError(
          leaf == null ? result.getRootNode().getLastChild() : leaf,
          new SyntaxErrorMessage(error.message(), error.code().id()));
    }
    return new ParseResult(result.getRootASTElement(), result.getRootNode(), !errors.isEmpty());
  }

  private static String textOf(CharStream in) {
    return in.size() == 0 ? "" : in.substring(0, in.size() - 1);
  }

  @Override
  protected TokenSource createLexer(CharStream in) {
    String text = textOf(in);
    List<Token> tokens = new ArrayList<>();
    int at = 0;
    for (CommonToken token : SyntaxTree.parserTokens(text)) {
      if (token.getType() != Token.EOF) {
        hide(text, at, token.getStartIndex(), tokens);
        tokens.add(token);
        at = token.getStopIndex() + 1;
      }
    }
    hide(text, at, text.length(), tokens);
    Iterator<Token> rest = tokens.iterator();
    return new TokenSource() {
      @Override
      public Token nextToken() {
        return rest.hasNext() ? rest.next() : Token.EOF_TOKEN;
      }

      @Override
      public String getSourceName() {
        return "Obliq";
      }
    };
  }

  /** What the guide has skipped after an error counts as a comment. */
  private static void hide(String text, int from, int to, List<Token> tokens) {
    int start = from;
    while (start < to) {
      boolean blank = Scanner.isBlank(text.charAt(start));
      int end = start + 1;
      if (blank) {
        while (end < to && Scanner.isBlank(text.charAt(end))) {
          end++;
        }
      } else if (text.charAt(start) != '\uFEFF') {
        end = Math.min(to, Math.max(end, new Scanner(text, start).next().end()));
      }
      CommonToken token =
          new CommonToken(
              blank ? InternalObliqParser.RULE_BLANK : InternalObliqParser.RULE_COMMENT,
              text.substring(start, end));
      token.setStartIndex(start);
      token.setStopIndex(end - 1);
      tokens.add(token);
      start = end;
    }
  }
}
