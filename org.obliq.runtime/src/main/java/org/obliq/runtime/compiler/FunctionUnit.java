package org.obliq.runtime.compiler;

import static org.objectweb.asm.Opcodes.SWAP;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.operation.Kind;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.thread.ObliqThread;

/** A whole function, for callers with one signature. */
final class FunctionUnit extends CompilationUnit {
  final Signature signature;
  private @Nullable MutableCallSite callSite;

  FunctionUnit(TieredRoutine routine, Signature signature) {
    super(routine);
    this.signature = signature;
  }

  /** Shared by all compiled calls of this unit, which the JVM inlines through it. */
  synchronized CallSite callSite() {
    if (callSite == null) {
      callSite = new MutableCallSite(target());
    }
    return callSite;
  }

  @Override
  void replaced() {
    if (callSite != null) {
      callSite.setTarget(target());
    }
  }

  private MethodHandle target() {
    return (current != null ? current : Generator.forwarder(this)).body(signature);
  }

  @Override
  void translate(Translation t) {
    Assembler code = t.code;
    Term.Function function = routine.code().function();
    Kind result = t.isResumed() ? Kind.ANY : signature.result;
    if (t.isResumed()) {
      t.locals.reserve();
    }
    List<Variable> parameters = new ArrayList<>();
    for (int i = 0; i < routine.arity; i++) {
      Variable parameter = routine.parameter(i);
      t.locals.declare(parameter, t.kinds.widen(parameter, signature.parameters[i])).procedure =
          signature.procedures[i];
      parameters.add(parameter);
    }
    t.begin(function.position());

    Label counted = new Label();
    code.depth()
        .thread()
        .getField(ObliqThread.class, "depthLimit")
        .jump(Opcodes.IF_ICMPLT, counted);
    code.context().call(ObliqThread.class, "enterCallAtLimit").label(counted).countCall();
    t.shadow.interpretIfWatched(parameters, result);
    Locals.Region region = t.locals.openRegion();
    t.shadow.begin(parameters);
    Kind own = t.kinds.of(function.body());
    Term.Definition exported = routine.origin.exported();
    Kind yielded = exported == null && own.or(result) == result ? result : Kind.ANY;
    if (exported == null) {
      t.emit(function.body(), yielded);
    } else {
      t.variables.export(exported);
    }
    t.locals.closeRegion(region);

    if (yielded != result) {
      Results.narrow(code, result);
    }
    code.giveBack(result);

    t.caught(region);

    code.constant(routine, TieredRoutine.class).op(SWAP).thread().call(TieredRoutine.class, "fail");
    Results.unusual(code, result).giveBack(result);
    t.end(result);
  }
}
