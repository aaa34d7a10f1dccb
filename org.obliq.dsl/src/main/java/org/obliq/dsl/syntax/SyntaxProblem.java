package org.obliq.dsl.syntax;

/**
 * A syntax error.
 *
 * @param incomplete whether the text merely ended too early
 */
public record SyntaxProblem(int start, int end, String message, boolean incomplete) {}
