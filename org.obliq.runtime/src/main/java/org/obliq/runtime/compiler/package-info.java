/**
 * Compiles hot routines and loops to JVM bytecode, in hidden classes that go when their routine
 * does.
 *
 * <p>A {@code TieredRoutine} or a {@code HotLoop} that has become hot makes a {@code
 * CompilationUnit}: a function for one {@code Signature}, or the rest of a loop. A {@code
 * Translation} turns the unit into a {@code CompiledVersion}. It assumes that each term which reads
 * the heap or calls goes on yielding what its profile says, and {@code KindInference} infers from
 * this which values can stay unboxed.
 *
 * <p>Each assumption is checked at a {@code GuardPoint}. When one fails, the code collects its
 * locals in an {@code Escape}, and goes on in a new version that is entered at that very point. It
 * never returns to the interpreter, and so no construct needs code of its own for this.
 *
 * <p>Failures are passed on by jumps, and between compiled routines by a special result: see {@code
 * Results}. A JVM local holds the number of the current point, which gives a failure its position.
 * Between terms the JVM's operand stack is empty, so the JVM can in turn replace running loops.
 */
package org.obliq.runtime.compiler;
