package org.portham.formats.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Limits;

/** The variables of a script so far, each field under its full name such as sys.A. */
final class Workspace {

  /** Working out a value descends through the variables behind it, and must fit into the stack. */
  private static final int LONGEST_CHAIN = 32;

  private static final int MOST_VARIABLES = 1_000_000;

  /** So many levels of brackets around a variable count as one more link of a chain. */
  private static final int BRACKETS_PER_LINK = 4;

  /** The chain counts the assignments, each using the one before, that lead to the value. */
  record Binding(Value value, int chain) {
    Binding resolved() {
      return new Binding(value.resolved(), 0);
    }
  }

  private final Map<String, Binding> bindings = new LinkedHashMap<>();

  /** The same names in order, where the fields of a struct follow one another. */
  private final NavigableSet<String> sorted = new TreeSet<>();

  boolean isEmpty() {
    return bindings.isEmpty();
  }

  /** Whether it is a variable, a struct, or a field of something that is not understood. */
  boolean has(String name) {
    return bindings.containsKey(name) || !fieldsOf(name).isEmpty() || owner(name).isPresent();
  }

  Optional<Binding> binding(String name) {
    return Optional.ofNullable(bindings.get(name));
  }

  /** The full names of a struct's fields, at any depth. */
  List<String> fields(String name) {
    return List.copyOf(fieldsOf(name));
  }

  /** The expression with the variables as they are now. */
  Binding evaluate(String name, Statement expression) {
    return evaluate(name, expression, Map.of());
  }

  /** The same, where some names stand for other values than the workspace has. */
  Binding evaluate(String name, Statement expression, Map<String, Binding> standIns) {
    Map<String, Value> used = new HashMap<>();
    int chain = 0;
    for (MatchResult word : expression.names()) {
      Binding binding = standIns.getOrDefault(word.group(), bindings.get(word.group()));
      if (binding != null) {
        used.put(word.group(), binding.value());
        chain = Math.max(chain, binding.chain() + 1);
      } else if (has(word.group())) {
        return computed(expression.line());
      }
    }
    chain += used.isEmpty() ? 0 : expression.depth() / BRACKETS_PER_LINK;
    Value value = Expression.deferred(name, expression, used);
    return chain > LONGEST_CHAIN ? new Binding(settled(value), 0) : new Binding(value, chain);
  }

  /** Worked out now, which frees the chain behind it. A fault counts only if the value is used. */
  private static Value settled(Value value) {
    try {
      return value.resolved();
    } catch (InvalidInputException fault) {
      return new Value.Unusable("cannot be worked out: " + fault.getMessage());
    }
  }

  static Binding computed(int line) {
    return new Binding(Expression.computed(line), 0);
  }

  /** A field of something that is no struct leaves all of that computed. */
  void assign(String name, Binding binding, int line) {
    Limits.requireDepth((int) name.chars().filter(letter -> letter == '.').count());
    Optional<String> owner = owner(name).filter(other -> !isBlank(other));
    String assigned = owner.orElse(name);
    owner(assigned).ifPresent(this::clear);
    List.copyOf(fieldsOf(assigned)).forEach(this::clear);
    bindings.put(assigned, owner.isPresent() ? computed(line) : binding);
    sorted.add(assigned);
    if (bindings.size() > MOST_VARIABLES) {
      throw new InvalidInputException("it has more than " + MOST_VARIABLES + " variables");
    }
  }

  /** Removes a variable, or a struct with its fields. */
  void clear(String name) {
    fieldsOf(name).forEach(bindings::remove);
    fieldsOf(name).clear();
    bindings.remove(name);
    sorted.remove(name);
  }

  void clearAll() {
    bindings.clear();
    sorted.clear();
  }

  /** The variables, in which the structs of the given names are objects of the given classes. */
  Map<String, Value> variables(Map<String, String> classes) {
    return nested(List.copyOf(bindings.keySet()), 0, classes);
  }

  private Map<String, Value> nested(List<String> names, int prefix, Map<String, String> classes) {
    Map<String, List<String>> byOwner = new LinkedHashMap<>();
    for (String name : names) {
      int dot = name.indexOf('.', prefix);
      byOwner
          .computeIfAbsent(dot < 0 ? name : name.substring(0, dot), key -> new ArrayList<>())
          .add(name);
    }
    Map<String, Value> values = new LinkedHashMap<>();
    byOwner.forEach(
        (owner, members) -> {
          Supplier<Map<String, Value>> fields = () -> nested(members, owner.length() + 1, classes);
          String className = classes.get(owner);
          Value whole =
              className == null ? new Value.Struct(fields) : new Value.Instance(className, fields);
          values.put(owner.substring(prefix), binding(owner).map(Binding::value).orElse(whole));
        });
    return values;
  }

  /** As after s = [], from which a struct may grow. */
  private boolean isBlank(String name) {
    return binding(name)
        .flatMap(binding -> binding.value().shape())
        .filter(shape -> shape.rows() == 0)
        .isPresent();
  }

  /** The plain variable of which the name asks for a field. */
  private Optional<String> owner(String name) {
    return holdersOf(name).filter(bindings::containsKey).findFirst();
  }

  /** For a.b.c, the names a and a.b. */
  static Stream<String> holdersOf(String name) {
    return IntStream.range(0, name.length())
        .filter(at -> name.charAt(at) == '.')
        .mapToObj(at -> name.substring(0, at));
  }

  private Set<String> fieldsOf(String name) {
    return sorted.subSet(name + ".", name + (char) ('.' + 1));
  }
}
