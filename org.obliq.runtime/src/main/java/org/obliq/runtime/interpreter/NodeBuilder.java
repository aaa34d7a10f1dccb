package org.obliq.runtime.interpreter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.code.TermVisitor;
import org.obliq.runtime.compiler.HotLoop;
import org.obliq.runtime.operation.Constructs;
import org.obliq.runtime.operation.Operator;
import org.obliq.runtime.operation.ProfileTable;
import org.obliq.runtime.resolve.Reference;
import org.obliq.runtime.resolve.Resolution;
import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.StepObserver;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.LibraryEntry;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Text;

/** Turns one routine's resolved terms into nodes. */
final class NodeBuilder implements TermVisitor<Node> {
  private static final Node OK = new VariableNodes.Constant(Ok.OK);

  private final InterpretedRoutine routine;
  private final Resolution resolution;
  private final ProfileTable profiles;
  private final @Nullable DebugHook hook;
  private final boolean simulated;

  /** The term whose node is being built. */
  private @Nullable Term current;

  private boolean inLoop;

  /** Whether all the nodes between here and the loop pass {@link Node#EXIT} on. */
  private boolean canYieldExit;

  private boolean loopMustCatch;

  NodeBuilder(InterpretedRoutine routine) {
    this.routine = routine;
    this.resolution = routine.resolution;
    this.profiles = routine.profiles;
    this.hook = routine.interpreter.hook;
    this.simulated = routine.interpreter.simulated;
  }

  Node build(Term.@Nullable Definition exported) {
    Node body = body(routine.code().function().body());
    if (exported != null) {
      List<Reference> bound = new ArrayList<>();
      for (Term.Binding binding : exported.bindings()) {
        bound.add(resolution.variable(binding.binder()));
      }
      body = new VariableNodes.Export(body, bindings(bound));
    }
    return hook == null ? body : new DebugNodes.Activation(hook, body);
  }

  @Override
  public Node visit(Term term) {
    Term outer = current;
    current = term;
    Node node = term.accept(this);
    current = outer;
    return simulated && term instanceof Term.Name && !(node instanceof VariableNodes.Slot)
        ? new SimulationNodes.Identifier(term, node)
        : node;
  }

  private Node identified(Node node) {
    return simulated && hook != null ? new SimulationNodes.Identified(node) : node;
  }

  private Node told(Node node, BiConsumer<StepObserver, ObliqThread> news) {
    return simulated ? new SimulationNodes.Told(node, news) : node;
  }

  /** A term whose value is used. */
  private Node value(Term term) {
    boolean outer = canYieldExit;
    canYieldExit = false;
    Node node = visit(term);
    canYieldExit = outer;
    return operand(node);
  }

  private Node operand(Node node) {
    return simulated && current != null && !(current instanceof Term.Definition)
        ? new SimulationNodes.Operand(current, node)
        : node;
  }

  private Node[] values(List<? extends Term> terms) {
    Node[] nodes = new Node[terms.size()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = value(terms.get(i));
    }
    return nodes;
  }

  /** A sequence whose terms are a debugger's steps. */
  private Node body(Term.Sequence sequence) {
    Node[] nodes = new Node[sequence.terms().size()];
    for (int i = 0; i < nodes.length; i++) {
      Term term = sequence.terms().get(i);
      nodes[i] = step(term, visit(term));
    }
    return inOrder(nodes);
  }

  private Node step(Term term, Node node) {
    if (hook == null) {
      return node;
    }
    DebugHook.Statement statement = new DebugHook.Statement(term, resolution.scope(term));
    routine.statements.put(term, statement);
    return new DebugNodes.Step(hook, statement, node);
  }

  private Node call(Node node) {
    return hook == null ? node : new DebugNodes.Call(hook, identified(node));
  }

  private static Node inOrder(Node[] nodes) {
    return nodes.length == 1 ? nodes[0] : new ControlNodes.Sequence(nodes);
  }

  private @Nullable Node optionalBody(Term.@Nullable Sequence sequence) {
    return sequence == null ? null : body(sequence);
  }

  private Node loopBody(Term.Sequence sequence) {
    boolean wasInLoop = inLoop;
    boolean couldYield = canYieldExit;
    boolean hadToCatch = loopMustCatch;
    inLoop = true;
    canYieldExit = true;
    loopMustCatch = false;
    Node body = body(sequence);
    Node node = loopMustCatch ? new LoopNodes.CatchLeave(body) : body;
    inLoop = wasInLoop;
    canYieldExit = couldYield;
    loopMustCatch = hadToCatch;
    return node;
  }

  private ControlNodes.Test test(Term.Sequence condition, String role) {
    Term last = Constructs.lastOf(condition);
    return new ControlNodes.Test(value(condition), role, last.position(), resolution.chain(last));
  }

  /** What an identifier is bound to: for a variable, its cell. */
  private static Node binding(Reference reference) {
    if (reference instanceof Variable variable) {
      return new VariableNodes.Slot(variable.slot());
    }
    return reference instanceof Reference.Captured captured
        ? new VariableNodes.Capture(captured.index())
        : OK;
  }

  private static Node[] bindings(List<Reference> references) {
    Node[] nodes = new Node[references.size()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = binding(references.get(i));
    }
    return nodes;
  }

  private int slot(Term.Binder binder) {
    return resolution.variable(binder).slot();
  }

  @Override
  public Node okLiteral(Term.OkLiteral term) {
    return OK;
  }

  @Override
  public Node boolLiteral(Term.BoolLiteral term) {
    return new VariableNodes.Constant(term.value());
  }

  @Override
  public Node intLiteral(Term.IntLiteral term) {
    return new VariableNodes.Constant(term.value());
  }

  @Override
  public Node realLiteral(Term.RealLiteral term) {
    return new VariableNodes.Constant(term.value());
  }

  @Override
  public Node charLiteral(Term.CharLiteral term) {
    return new VariableNodes.Constant(Char.of(term.codePoint()));
  }

  @Override
  public Node textLiteral(Term.TextLiteral term) {
    return new VariableNodes.Constant(Text.of(term.value()));
  }

  @Override
  public Node name(Term.Name term) {
    Reference reference = resolution.reference(term);
    if (reference instanceof Variable variable) {
      return variable.isCell()
          ? new VariableNodes.ReadCell(variable.slot(), profiles.of(term))
          : binding(variable);
    } else if (reference instanceof Reference.Captured captured) {
      return new VariableNodes.ReadCaptured(term, captured.index(), profiles.of(term));
    }
    LibraryEntry entry = ((Reference.Predefined) reference).entry();
    boolean visiting = routine.isVisiting();
    return entry.isProcedure()
        ? new VariableNodes.Constant(entry.procedure(visiting))
        : new Node.General(term, frame -> entry.value(frame.thread, visiting));
  }

  @Override
  public Node assign(Term.Assign term) {
    Reference reference = resolution.reference(term.target());
    if (reference instanceof Variable variable && variable.isMutable() && !variable.isCell()) {
      return told(
          new VariableNodes.WriteSlot(variable.slot(), value(term.value())),
          StepObserver::assigned);
    }
    return new VariableNodes.WriteCell(term, binding(reference), value(term.value()));
  }

  @Override
  public Node definition(Term.Definition term) {
    int count = term.bindings().size();
    Variable[] variables = new Variable[count];
    Node[] nodes = new Node[count];
    for (int i = 0; i < count; i++) {
      variables[i] = resolution.variable(term.bindings().get(i).binder());
      nodes[i] = value(term.bindings().get(i).value());
    }
    if (term.recursive()) {
      return new VariableNodes.DefineRecursive(
          variables, Arrays.copyOf(nodes, count, VariableNodes.NewClosure[].class));
    }
    for (int i = 0; i < count; i++) {
      nodes[i] =
          new VariableNodes.WriteSlot(
              variables[i].slot(),
              variables[i].isCell() ? identified(new VariableNodes.NewCell(nodes[i])) : nodes[i]);
    }
    return inOrder(nodes);
  }

  /** Parentheses around a single term only group it, and are no step of their own. */
  @Override
  public Node sequence(Term.Sequence term) {
    return term.terms().size() == 1 ? visit(term.terms().get(0)) : body(term);
  }

  @Override
  public Node function(Term.Function term) {
    return new VariableNodes.NewClosure(
        routine.nested(term), bindings(resolution.layout(term).captures()));
  }

  @Override
  public Node apply(Term.Apply term) {
    Node[] arguments = values(term.arguments());
    Operator operator = Operator.of(term, resolution);
    if (operator != null) {
      return new OperatorNodes.Binary(
          term, operator, arguments[0], arguments[1], resolution.chain(term));
    }
    return call(
        new OperatorNodes.Apply(
            term, profiles.call(term), value(term.callee()), arguments, resolution.chain(term)));
  }

  @Override
  public Node negate(Term.Negate term) {
    return new OperatorNodes.Negate(term, value(term.operand()), resolution.chain(term));
  }

  @Override
  public Node shortCircuit(Term.ShortCircuit term) {
    ControlNodes.Test left =
        new ControlNodes.Test(
            value(term.left()), Constructs.leftSide(term), term.position(), resolution.chain(term));
    Node right = visit(term.right());
    Node decided = new VariableNodes.Constant(!term.and());
    return term.and()
        ? new ControlNodes.If(left, right, decided)
        : new ControlNodes.If(left, decided, right);
  }

  @Override
  public Node arrayLiteral(Term.ArrayLiteral term) {
    return new ArrayNodes.Literal(values(term.elements()));
  }

  @Override
  public Node index(Term.Index term) {
    return new ArrayNodes.Get(term, profiles.of(term), value(term.array()), value(term.index()));
  }

  @Override
  public Node indexUpdate(Term.IndexUpdate term) {
    return new ArrayNodes.Put(
        term, profiles.of(term), value(term.array()), value(term.index()), value(term.value()));
  }

  /** A construct that evaluates all its operands and then acts on their values. */
  private Node strict(
      Term term, List<? extends Term> operands, BiFunction<ObliqThread, Object[], Object> action) {
    Node[] nodes = values(operands);
    return new Node.General(
        term, frame -> action.apply(frame.thread, Node.runAll(frame, nodes, 0, nodes.length)));
  }

  @Override
  public Node subarray(Term.Subarray term) {
    return strict(
        term,
        List.of(term.array(), term.start(), term.size()),
        (thread, v) -> Constructs.subarray(thread, v[0], v[1], v[2]));
  }

  @Override
  public Node subarrayUpdate(Term.SubarrayUpdate term) {
    return strict(
        term,
        List.of(term.array(), term.start(), term.size(), term.value()),
        (thread, v) -> Constructs.updateSubarray(thread, v[0], v[1], v[2], v[3]));
  }

  @Override
  public Node optionLiteral(Term.OptionLiteral term) {
    Node value = value(term.value());
    String tag = term.tag().intern();
    return new Node.General(term, frame -> new Option(tag, value.run(frame)));
  }

  @Override
  public Node caseOf(Term.Case term) {
    Map<String, ControlNodes.Arm> arms = new HashMap<>();
    for (Term.Arm arm : term.arms()) {
      arms.putIfAbsent(
          arm.tag(),
          new ControlNodes.Arm(
              arm.binder() == null ? -1 : slot(arm.binder()), profiles.of(arm), body(arm.body())));
    }
    return new ControlNodes.Case(term, value(term.subject()), arms, optionalBody(term.otherwise()));
  }

  @Override
  public Node objectLiteral(Term.ObjectLiteral term) {

    List<Term> contents = new ArrayList<>();
    for (Term.Field field : term.fields()) {
      contents.add(field.value());
    }
    Node made = identified(new ObjectNodes.Literal(profiles.literal(term), values(contents)));
    return hook == null || !term.serialized()
        ? made
        : new Node.General(term, frame -> frame.thread.made((LocalObject) made.run(frame)));
  }

  @Override
  public Node alias(Term.Alias term) {
    return strict(
        term,
        List.of(term.object()),
        (thread, target) -> Alias.to(thread, term.field(), target[0]));
  }

  @Override
  public Node select(Term.Select term) {
    return call(
        new ObjectNodes.Select(term, profiles.field(term, term.field()), value(term.object())));
  }

  @Override
  public Node invoke(Term.Invoke term) {
    return call(
        new ObjectNodes.Invoke(
            term,
            profiles.field(term, term.field()),
            value(term.object()),
            values(term.arguments())));
  }

  @Override
  public Node update(Term.Update term) {
    return new ObjectNodes.Update(
        term, profiles.field(term, term.field()), value(term.object()), value(term.value()));
  }

  @Override
  public Node cloneOf(Term.Clone term) {
    return identified(strict(term, term.objects(), profiles.cloning(term)::cloneAll));
  }

  @Override
  public Node redirect(Term.Redirect term) {
    return strict(
        term,
        List.of(term.from(), term.to()),
        (thread, objects) -> Constructs.redirect(thread, objects[0], objects[1]));
  }

  @Override
  public Node ifThen(Term.If term) {
    Node node = term.otherwise() == null ? OK : body(term.otherwise());
    for (int i = term.branches().size() - 1; i >= 0; i--) {
      Term.Branch branch = term.branches().get(i);
      node =
          new ControlNodes.If(
              test(branch.condition(), Constructs.IF_CONDITION), body(branch.body()), node);
    }
    return node;
  }

  @Override
  public Node loop(Term.Loop term) {
    return new LoopNodes.Loop(
        term, new HotLoop(routine, term), told(loopBody(term.body()), StepObserver::looped));
  }

  @Override
  public Node forLoop(Term.For term) {
    return new LoopNodes.For(
        term,
        new HotLoop(routine, term),
        slot(term.index()),
        value(term.from()),
        value(term.to()),
        loopBody(term.body()));
  }

  @Override
  public Node foreach(Term.Foreach term) {
    return new LoopNodes.Foreach(
        term,
        new HotLoop(routine, term),
        slot(term.element()),
        profiles.of(term),
        value(term.array()),
        operand(loopBody(term.body())));
  }

  @Override
  public Node exit(Term.Exit term) {
    if (canYieldExit) {
      return new VariableNodes.Constant(Node.EXIT);
    }
    boolean hasLoop = inLoop;
    loopMustCatch = true;
    return new Node.General(
        term,
        frame -> {
          throw hasLoop ? new LoopNodes.Leave() : Constructs.strayExit();
        });
  }

  @Override
  public Node newException(Term.NewException term) {
    return strict(term, List.of(term.name()), (thread, name) -> Constructs.exception(name[0]));
  }

  @Override
  public Node raise(Term.Raise term) {
    return strict(
        term,
        List.of(term.exception()),
        (thread, raised) -> {
          throw Constructs.raised(raised[0]);
        });
  }

  @Override
  public Node tryExcept(Term.Try term) {
    List<ControlNodes.Handler> handlers = new ArrayList<>();
    for (Term.Handler handler : term.handlers()) {
      handlers.add(
          new ControlNodes.Handler(
              handler.guard().position(), value(handler.guard()), body(handler.body())));
    }
    return new ControlNodes.Try(term, body(term.body()), handlers, optionalBody(term.otherwise()));
  }

  @Override
  public Node tryFinally(Term.TryFinally term) {
    return new ControlNodes.TryFinally(body(term.body()), body(term.cleanup()));
  }

  @Override
  public Node lock(Term.Lock term) {
    Node mutex = value(term.mutex());
    Node body = body(term.body());
    return new Node.General(
        term,
        frame -> Constructs.locked(mutex.run(frame)).holding(frame.thread, () -> body.run(frame)));
  }

  @Override
  public Node watch(Term.Watch term) {
    Reference self = resolution.self(term);
    return new ObjectNodes.Watch(
        term,
        self == null ? null : binding(self),
        value(term.condition()),
        test(term.guard(), Constructs.WATCH_GUARD));
  }
}
