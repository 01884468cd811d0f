package org.portham.formats.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.script.Statement.Call;
import org.portham.formats.script.Workspace.Binding;

/**
 * The systems that a script builds with ss, dss, tf, zpk or filt. Each becomes an object with its
 * sample time, E and delays, which may change what the script's plain A, B, C and D mean. Where a
 * system is built or changed in a way that is not understood, the variables that went into it
 * become unusable, so that the script is refused exactly if its model depends on that.
 */
final class ScriptSystems {

  /** The arguments that each constructor takes before the sample time. */
  private static final Map<String, List<String>> PARTS =
      Map.of(
          "ss", List.of("A", "B", "C", "D"),
          "dss", List.of("A", "B", "C", "D", "E"),
          "tf", List.of("num", "den"),
          "filt", List.of("num", "den"),
          "zpk", List.of("z", "p", "k"));

  /** The parts by which a system is known to be that of the script's plain variables. */
  private static final Set<String> DEFINING = Set.of("A", "B", "C", "num", "den", "z", "p", "k");

  private static final Map<String, String> SYNONYMS =
      Map.of("numerator", "num", "denominator", "den", "tsam", "Ts", "iodelaymatrix", "IODelay");
  private static final List<String> PROPERTIES =
      List.of(
          "A",
          "B",
          "C",
          "D",
          "E",
          "num",
          "den",
          "z",
          "p",
          "k",
          "Ts",
          "TimeUnit",
          "InputDelay",
          "OutputDelay",
          "IODelay",
          "InternalDelay");
  private static final Pattern LAPLACE = Pattern.compile("(?:tf|zpk) *+\\( *+(['\"])s\\1 *+\\)");
  private static final Pattern LABEL =
      Pattern.compile("(?i)\\w*(?:name|unit|group)s?|notes|userdata|scaled|displayformat|u|y");

  /** The sources are the variables that its defining parts mention, as they were then. */
  private record Built(String className, Map<String, Binding> sources) {}

  private static final Binding CONTINUOUS = new Binding(new Value.Numbers(Matrix.scalar(0)), 0);

  private final Workspace workspace;
  private final Map<String, Built> systems = new LinkedHashMap<>();

  /** Variables that enter some system as they are. */
  private final Set<String> asGiven = new HashSet<>();

  /** Checks that wait for the end, since a later system may still take a variable as it is. */
  private final List<Runnable> finalChecks = new ArrayList<>();

  private int unnamed;

  ScriptSystems(Workspace workspace) {
    this.workspace = workspace;
  }

  boolean has(String name) {
    return systems.containsKey(name);
  }

  /** With one argument, as in tf('s') or ss(sys), no parts are given. */
  boolean builds(Call call) {
    return PARTS.containsKey(call.name())
        && !workspace.has(call.name())
        && call.arguments().size() > 1;
  }

  /** Builds a system that no variable holds, and returns a name for it. */
  String buildUnnamed(Call call, int line) {
    String name = newName(line);
    build(name, call, line);
    return name;
  }

  void build(String name, Call call, int line) {
    List<String> parts = Objects.requireNonNull(PARTS.get(call.name()));
    List<Statement> arguments = call.arguments().stream().flatMap(Statement::asPair).toList();
    Map<String, Binding> fields = new LinkedHashMap<>(Map.of("Ts", CONTINUOUS));
    Map<String, Binding> sources = new HashMap<>();
    int given = 0;
    for (;
        given < arguments.size()
            && given <= parts.size()
            && arguments.get(given).string().isEmpty();
        given++) {
      String part = given < parts.size() ? parts.get(given) : "Ts";
      fields.put(part, workspace.evaluate(part, arguments.get(given)));
      if (DEFINING.contains(part)) {
        sources.putAll(enter(part, arguments.get(given), name));
      }
    }
    forget(name, line);
    fields.forEach((part, value) -> workspace.assign(name + "." + part, value, line));
    systems.put(name, new Built(call.name(), sources));
    set(name, arguments.subList(given, arguments.size()), line);
    if (call.name().equals("filt")) {
      spoil(name, line, "a filter in discrete time");
    }
  }

  /** Whether it is tf('s'). */
  static boolean isLaplaceVariable(Statement source) {
    return LAPLACE.matcher(source.text()).matches();
  }

  /** Whether it mentions the s of tf('s'). */
  boolean mentionsS(Statement source) {
    return source.names().stream()
        .map(MatchResult::group)
        .anyMatch(
            name ->
                name.matches("tf|zpk")
                    ? LAPLACE.matcher(source.text()).find()
                    : workspace
                        .binding(name)
                        .filter(binding -> binding.value().equals(Rational.S))
                        .isPresent());
  }

  /** Whether it is arithmetic on s or on transfer functions, and builds no other kind of system. */
  boolean isFormula(Statement source) {
    List<Call> built =
        source.names().stream()
            .flatMap(
                name ->
                    PARTS.containsKey(name.group()) ? source.callAt(name).stream() : Stream.empty())
            .filter(this::builds)
            .toList();
    List<String> operands = source.operands().stream().map(MatchResult::group).toList();
    return !source.isName()
        && (mentionsS(source)
            || operands.stream()
                .anyMatch(
                    name ->
                        asFraction(name).isPresent() || (name.equals("tf") && !built.isEmpty())))
        && built.stream()
            .allMatch(call -> call.name().equals("tf") && call.arguments().size() == 2);
  }

  /** Builds the tf that is typed as arithmetic on s and on other such systems. */
  void buildFormula(String name, Statement formula) {
    int line = formula.line();
    Map<String, Binding> fractions = new HashMap<>();
    Map<String, Binding> letters = new HashMap<>();
    for (MatchResult word : formula.names()) {
      asFraction(word.group()).ifPresent(fraction -> fractions.put(word.group(), fraction));
      if (word.group().matches("(?i)[abc]|num|den")) {
        workspace.binding(word.group()).ifPresent(binding -> letters.put(word.group(), binding));
      }
    }
    Binding function = workspace.evaluate(name, formula, fractions);
    spoil(name, line);
    workspace.clear(name);
    workspace.assign(name + ".Ts", CONTINUOUS, line);
    for (String part : List.of("num", "den")) {
      Value polynomial =
          new Value.Deferred(
              () ->
                  Rational.part(function.value(), part).orElseGet(() -> Expression.computed(line)));
      workspace.assign(name + "." + part, new Binding(polynomial, function.chain()), line);
    }
    systems.put(name, new Built("tf", Map.of()));
    // As in 1/(a*s^2 + b*s + c), coefficients must not pass for the matrices of a model.
    finalChecks.add(
        () -> {
          letters.keySet().removeAll(asGiven);
          letters
              .entrySet()
              .removeIf(
                  letter ->
                      letter.getKey().length() == 1
                          && !(hasPlainMatrices() && isNumber(letter.getValue())));

          makeUnusable(
              letters, "is a coefficient of the system in line " + line + advice(name), line);
        });
  }

  private static boolean isNumber(Binding binding) {
    return binding.value().shape().equals(Optional.of(new Value.Shape(1, 1)));
  }

  /** Whether the script has an A, a B and a C, in either case. */
  private boolean hasPlainMatrices() {
    return Stream.of("A", "B", "C")
        .allMatch(part -> workspace.has(part) || workspace.has(part.toLowerCase(Locale.ROOT)));
  }

  /** A tf in continuous time and without delay, as an operand. */
  private Optional<Binding> asFraction(String system) {
    Optional<Binding> num = workspace.binding(system + ".num");
    Optional<Binding> den = workspace.binding(system + ".den");
    if (!has(system) || !isPlain(system) || num.isEmpty() || den.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Binding(
            new Value.Deferred(() -> fraction(num.get().value(), den.get().value())),
            Math.max(num.get().chain(), den.get().chain())));
  }

  /** It may be worked out outside any expression, where nothing catches {@link NotUnderstood}. */
  private static Value fraction(Value num, Value den) {
    try {
      return Rational.of(num, den).value();
    } catch (NotUnderstood beyond) {
      return new Value.Unusable("is no transfer function of one port");
    }
  }

  /** Sets properties from a list of names and values. */
  void set(String name, List<Statement> pairs, int line) {
    for (int k = 0; k < pairs.size(); k += 2) {
      Optional<String> property = pairs.get(k).string();
      if (property.isEmpty() || k + 1 == pairs.size()) {
        spoil(name, line);
        return;
      }
      set(name, property.get(), workspace.evaluate(property.get(), pairs.get(k + 1)), line);
    }
  }

  void set(String name, String property, Binding value, int line) {
    String usual = SYNONYMS.getOrDefault(property.toLowerCase(Locale.ROOT), property);
    Optional<String> known = PROPERTIES.stream().filter(usual::equalsIgnoreCase).findFirst();
    Built built = systems.get(name);
    if (known.isPresent() && built != null) {
      workspace.assign(name + "." + known.get(), value, line);
      if (DEFINING.contains(known.get())) {
        makeUnusable(
            built.sources(), "is changed in " + name + " by line " + line + advice(name), line);
      }
    } else if (!LABEL.matcher(property).matches() && !isPlainVariable(property, value)) {
      spoil(name, line);
    }
  }

  /** Makes a second variable hold the same system, whose fields are copied already. */
  void share(String name, String original) {
    Optional.ofNullable(systems.get(original)).ifPresent(built -> systems.put(name, built));
  }

  /** Gives up on a system, and on what went into it. */
  void spoil(String name, int line) {
    spoil(name, line, "a system in a way that is not understood");
  }

  /** Records a system that is computed from others, so that it is not passed over in silence. */
  void markComputed(String name, int line) {
    forget(name, line);
    Value object =
        new Value.Instance(
            "ss",
            () -> {
              throw new InvalidInputException(
                  name + " is computed in line " + line + ", and a script is never run");
            });
    workspace.assign(name, new Binding(object, 0), line);
  }

  /** Frees a variable for another value. A system that it held still says what its parts mean. */
  void forget(String name, int line) {
    Built old = systems.remove(name);
    if (old != null && !old.sources().isEmpty()) {
      String kept = newName(line);
      for (String field : workspace.fields(name)) {
        workspace.assign(
            kept + field.substring(name.length()), workspace.binding(field).orElseThrow(), line);
      }
      systems.put(kept, old);
    }
    if (old != null) {
      workspace.clear(name);
    }
  }

  void forgetAll() {
    systems.clear();
  }

  /** The class of each system, once the script has ended. */
  Map<String, String> finish() {
    finalChecks.forEach(Runnable::run);
    return systems.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, system -> system.getValue().className()));
  }

  /** The variables in one argument. If none of the systems takes one as it is, it is in doubt. */
  private Map<String, Binding> enter(String part, Statement argument, String system) {
    Map<String, Binding> sources = new HashMap<>();
    for (MatchResult word : argument.names()) {
      workspace.binding(word.group()).ifPresent(binding -> sources.put(word.group(), binding));
    }
    String field = lastField(argument.code());
    if (argument.isName() && (field.equals(part) || !DEFINING.contains(field))) {
      asGiven.add(argument.code());
      return sources;
    }
    int line = argument.line();
    String fault = "enters the system of line " + line + " only after a change" + advice(system);
    finalChecks.add(
        () -> {
          Map<String, Binding> changed = new HashMap<>(sources);
          changed.keySet().removeAll(asGiven);
          // As in ss(J - R, G, G', 0), the system may only restate a model of another form.
          if (isPlain(system)) {
            changed
                .keySet()
                .removeIf(
                    name ->
                        !DEFINING.contains(lastField(name)) && !lastField(name).matches("[abc]"));
          }
          makeUnusable(changed, fault, line);
        });
    return sources;
  }

  private void spoil(String name, int line, String what) {
    Built built = systems.remove(name);
    if (built != null) {
      makeUnusable(
          built.sources(),
          "goes into "
              + name
              + ", and line "
              + line
              + " makes that "
              + what
              + "; a script is never run, so run it yourself and save the system",
          line);
      markComputed(name, line);
    }
  }

  /** A variable that has been assigned since is spared. */
  private void makeUnusable(Map<String, Binding> sources, String fault, int line) {
    sources.forEach(
        (name, binding) -> {
          if (workspace.binding(name).equals(Optional.of(binding))) {
            workspace.assign(name, new Binding(new Value.Unusable(fault), 0), line);
          }
        });
  }

  /** In powers of 1/z, the coefficients would mean something else. */
  private static boolean isPlainVariable(String property, Binding value) {
    return property.equalsIgnoreCase("Variable")
        && value.value().resolved() instanceof Value.Text text
        && text.text().matches("[spzq]");
  }

  private String newName(int line) {
    String name = "line" + line + "_system";
    return workspace.has(name) ? name + ++unnamed : name;
  }

  private static String advice(String system) {
    return "; read that system with --struct " + system;
  }

  /** Whether it was given no sample time, unit of time or delay. */
  private boolean isPlain(String system) {
    return workspace
            .binding(system + ".Ts")
            .map(Binding::value)
            .equals(Optional.of(CONTINUOUS.value()))
        && workspace.fields(system).stream()
            .noneMatch(field -> field.matches(".*(?:Delay|TimeUnit)"));
  }

  private static String lastField(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
