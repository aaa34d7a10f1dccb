/**
 * Runs resolved code. {@link org.obliq.runtime.interpreter.Interpreter} is the way in; a routine's
 * body becomes a tree of nodes when it first runs.
 */
package org.obliq.runtime.interpreter;
