package org.portham.formats.script;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.Value;
import org.portham.formats.script.Statement.Call;
import org.portham.formats.script.Workspace.Binding;

/**
 * Follows a MATLAB or Octave script without running it. A statement is one of three things:
 *
 * <ul>
 *   <li>understood: an assignment, also to entries, outside every branch and loop, or a plain
 *       {@code clear};
 *   <li>able to change the variables that it assigns to, which become unusable. A call of a
 *       function assigns to none, since its arguments are copies;
 *   <li>able to change any variable, like {@code load} or another script, and so refused.
 * </ul>
 */
final class Script {
  private static final Set<String> DECLARING = Set.of("global", "persistent", "syms");

  /** Functions of one system that leave its transfer function as it is. */
  private static final Set<String> REWRITING = Set.of("ss", "tf", "zpk", "minreal");

  private final Workspace workspace = new Workspace();
  private final ScriptSystems systems = new ScriptSystems(workspace);
  private final Set<String> parameters = new HashSet<>();
  private final Set<String> declared = new HashSet<>();
  private boolean begun;
  private boolean isFunction;
  private boolean inLocalFunction;
  private int blocks;
  private boolean mayHaveReturned;
  private boolean returned;

  private Script() {}

  static Map<String, Value> read(FileSource source) {
    Script script = new Script();
    ScriptStatements.forEach(source, script::follow);
    return script.workspace.variables(script.systems.finish());
  }

  private void follow(Statement statement) {
    String word = statement.firstWord();
    boolean header = !begun && word.equals("function");
    begun = true;
    if (header) {
      // The file is one function, whose parameters are unknown and may hide a constant.
      int list = statement.code().indexOf('(');
      isFunction = true;
      statement
          .from(list < 0 ? statement.code().length() : list)
          .names()
          .forEach(name -> parameters.add(name.group()));
      parameters.stream()
          .filter(Operations::isConstant)
          .forEach(name -> spoil(name, statement.line()));
    } else if (inLocalFunction || (!isFunction && blocks == 0 && word.equals("function"))) {
      skipLocalFunction(statement);
    } else {
      returned |= blocks == 0 && statement.code().equals("return");
      mayHaveReturned |= statement.bareWords().contains("return");
      if (!returned && !(blocks == 0 && clears(statement))) {
        statement.asSizes().forEach(part -> apply(part, word));
      }
    }
  }

  /**
   * Its variables are its own unless they are global. Its name may hide a function that we know.
   */
  private void skipLocalFunction(Statement statement) {
    if (!inLocalFunction) {
      String name =
          statement
              .from(Math.max("function".length(), statement.code().indexOf('=') + 1))
              .firstWord();
      if (!workspace.has(name)) {
        spoil(name, statement.line());
      }
    }
    Commands.refuseReachIntoCaller(statement);
    statement.targets().stream()
        .filter(declared::contains)
        .forEach(name -> spoil(name, statement.line()));
    blocks = Math.max(0, blocks + Commands.nesting(statement, workspace));
    inLocalFunction = blocks > 0;
  }

  private void apply(Statement statement, String word) {
    List<String> targets = statement.targets();
    Commands.refuseWhatMayChangeAnything(statement, targets, workspace);
    boolean certain = blocks == 0;
    List<Integer> signs = statement.assignments();
    boolean plain = signs.size() == 1 && targets.size() == 1;
    // The further signs of a call that builds a system belong to its properties.
    if (!signs.isEmpty()
        && statement.part(0, signs.get(0)).isName()
        && (plain
            || statement.from(signs.get(0) + 1).asCall().filter(systems::builds).isPresent())) {
      String target = targets.get(0);
      assign(
          target,
          statement.from(signs.get(0) + 1),
          certain && !(mayHaveReturned && workspace.has(target)));
      return;
    }
    if (statement.assignsEntries() && plain && assignsEntries(targets.get(0), statement)) {
      return;
    }
    buildUnnamed(statement, false);
    statement.names().stream()
        .filter(name -> name.group().equals("set"))
        .flatMap(name -> statement.callAt(name).stream())
        .forEach(call -> set(call, certain && call.start() == 0, statement.line()));
    targets.forEach(target -> spoil(target, statement.line()));
    if (DECLARING.contains(word)) {
      List<String> names = statement.from(word.length()).bareWords();
      declared.addAll(names);
      names.forEach(name -> spoil(name, statement.line()));
    }
    blocks = Math.max(0, blocks + Commands.nesting(statement, workspace));
  }

  /** Returns whether that was all there is to it. */
  private boolean assignsEntries(String target, Statement statement) {
    Statement source = statement.from(statement.assignments().get(0) + 1);
    if (systems.has(target) || systemAbove(target).isPresent()) {
      return false;
    }
    if (buildUnnamed(source, true)
        || systems.has(source.code())
        || hasSystemOperand(source)
        || systems.mentionsS(source)) {
      // One entry of a system with many ports must not pass for the model.
      systems.markComputed(target, statement.line());
    } else if (blocks == 0
        && !mayHaveReturned
        && (workspace.has(target) || !parameters.contains(target.split("\\.", -1)[0]))) {
      workspace.assign(target, workspace.evaluate(target, statement), statement.line());
    } else {
      spoil(target, statement.line());
    }
    return true;
  }

  private void assign(String target, Statement source, boolean certain) {
    int line = source.line();
    Optional<Call> call = source.asCall();
    if (call.filter(rewriting -> rewrites(rewriting, target)).isPresent()) {
      return;
    }
    Optional<String> system = systemAbove(target);
    if (call.filter(systems::builds).isPresent()
        && system.isEmpty()
        && (certain || !workspace.has(target))) {
      systems.build(target, call.get(), line);
    } else if (certain && system.isEmpty() && ScriptSystems.isLaplaceVariable(source)) {
      systems.forget(target, line);
      workspace.assign(target, workspace.evaluate(target, source).resolved(), line);
    } else if (certain && system.isEmpty() && systems.isFormula(source)) {
      systems.buildFormula(target, source);
    } else if (buildUnnamed(source, true)
        || hasSystemOperand(source)
        || (!source.isName() && systems.mentionsS(source))) {
      systems.spoil(target, line);
      systems.markComputed(target, line);
    } else if (!certain || (systems.has(target) && mentions(source, target))) {
      spoil(target, line);
    } else if (system.isPresent()) {
      systems.set(
          system.get(),
          target.substring(system.get().length() + 1),
          workspace.evaluate(target, source),
          line);
    } else {
      Map<String, Binding> values = valuesOf(target, source);
      systems.forget(target, line);
      if (!values.containsKey(target)) {
        workspace.clear(target);
      }
      values.forEach((name, value) -> workspace.assign(name, value, line));
      systems.share(target, source.code());
    }
  }

  /** By their full names: one value, or the fields of a struct that is copied or made by struct. */
  private Map<String, Binding> valuesOf(String target, Statement source) {
    Map<String, Binding> values = new LinkedHashMap<>();
    List<String> copied = source.isName() ? workspace.fields(source.code()) : List.of();
    copied.forEach(
        field ->
            values.put(
                target + field.substring(source.code().length()),
                workspace.binding(field).orElseThrow()));
    Optional<List<Statement>> pairs =
        source.code().equals("struct")
            ? Optional.of(List.of())
            : source.asCall().filter(call -> call.name().equals("struct")).map(Call::arguments);
    if (pairs.filter(Script::arePlainFields).isPresent()) {
      for (int k = 0; k < pairs.get().size(); k += 2) {
        String field = target + "." + pairs.get().get(k).string().orElseThrow();
        values.put(field, workspace.evaluate(field, pairs.get().get(k + 1)));
      }
    } else if (copied.isEmpty()) {
      values.put(target, workspace.evaluate(target, source));
    }
    return values;
  }

  /** A cell among the values would make an array of structs. */
  private static boolean arePlainFields(List<Statement> pairs) {
    return pairs.size() % 2 == 0
        && IntStream.range(0, pairs.size())
            .allMatch(
                k ->
                    k % 2 == 0
                        ? pairs.get(k).string().filter(name -> name.matches("\\w+")).isPresent()
                        : !pairs.get(k).code().startsWith("{"));
  }

  /**
   * Builds the systems that stand within a statement.
   *
   * @return whether one of them is an operand of an assignment, and so is changed by arithmetic
   */
  private boolean buildUnnamed(Statement statement, boolean assigned) {
    Set<Integer> operands =
        statement.operands().stream().map(MatchResult::start).collect(Collectors.toSet());
    boolean changed = false;
    for (MatchResult name : statement.names()) {
      Optional<Call> call = statement.callAt(name).filter(systems::builds);
      if (call.isPresent()) {
        String system = systems.buildUnnamed(call.get(), statement.line());
        if (assigned && operands.contains(name.start())) {
          systems.spoil(system, statement.line());
          changed = true;
        }
      }
    }
    return changed;
  }

  private boolean hasSystemOperand(Statement source) {
    return !source.isName()
        && source.operands().stream().anyMatch(name -> systems.has(name.group()));
  }

  private boolean rewrites(Call call, String target) {
    return REWRITING.contains(call.name())
        && systems.has(target)
        && call.arguments().stream().map(Statement::code).toList().equals(List.of(target));
  }

  private void set(Call call, boolean certain, int line) {
    List<Statement> arguments = call.arguments();
    String system = arguments.isEmpty() ? "" : arguments.get(0).firstWord();
    if (systems.has(system) && certain && arguments.get(0).isName()) {
      systems.set(system, arguments.subList(1, arguments.size()), line);
    } else {
      systems.spoil(system, line);
    }
  }

  private void spoil(String target, int line) {
    Optional<String> system = systemAbove(target);
    if (systems.has(target)) {
      systems.spoil(target, line);
    } else if (system.isPresent()) {
      systems.set(
          system.get(),
          target.substring(system.get().length() + 1),
          Workspace.computed(line),
          line);
    } else {
      workspace.assign(target, Workspace.computed(line), line);
    }
  }

  /** The system of which the target is a property. */
  private Optional<String> systemAbove(String target) {
    return Workspace.holdersOf(target).filter(systems::has).findFirst();
  }

  /** Follows a clear of everything or of variables that are spelled out. */
  private boolean clears(Statement statement) {
    String word = statement.firstWord();
    if (!(word.equals("clear") || word.equals("clearvars")) || !statement.assignments().isEmpty()) {
      return false;
    }
    String rest = statement.text().substring(word.length()).replaceAll("[(),'\"]", " ").strip();
    if (workspace.isEmpty() || rest.matches("|-?all|variables")) {
      systems.forgetAll();
      workspace.clearAll();
      return true;
    }
    if (!rest.matches("[\\w\\s]++")
        || statement
            .asCall()
            .filter(call -> !statement.from(word.length()).names().isEmpty())
            .isPresent()) {
      return false;
    }
    for (String name : rest.split("\\s+", -1)) {
      systems.forget(name, statement.line());
      workspace.clear(name);
    }
    return true;
  }

  private static boolean mentions(Statement source, String name) {
    return source.names().stream().anyMatch(word -> (word.group() + ".").startsWith(name + "."));
  }
}
