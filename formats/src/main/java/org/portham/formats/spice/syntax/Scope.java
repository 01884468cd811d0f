package org.portham.formats.spice.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.portham.formats.variables.Wording;

/**
 * The parameters and functions that an expression sees: those of its own instance of a subcircuit,
 * then those of the instances around it, then the file's. Each is evaluated on first use, so their
 * order does not matter and an unused one cannot fail. Not thread-safe.
 */
public final class Scope {
  /**
   * The temperature in °C at which SPICE simulates, and values are given, unless told otherwise.
   */
  public static final double ROOM_TEMPERATURE = 27;

  private static final int DEEPEST = 150;
  private static final int MOST_CALLS = 1_000_000;

  /** What all scopes of one circuit share. */
  private static final class Progress {
    int depth;
    int calls;
    boolean lackedParameter;
    boolean assumedTemperature;
  }

  private final @Nullable Scope outer;
  private final Map<String, Formula> parameters;
  private final Map<String, Formula> functions;
  private final Map<String, Double> values;
  private final Set<String> underWay = new HashSet<>();
  private final Set<String> used = new HashSet<>();
  private final Progress progress;

  private Scope(
      @Nullable Scope outer,
      Map<String, Formula> parameters,
      Map<String, Formula> functions,
      Map<String, Double> given) {
    this.outer = outer;
    this.parameters = parameters;
    this.functions = functions;
    this.values = new HashMap<>(given);
    this.progress = outer == null ? new Progress() : outer.progress;
  }

  /** The scope of a whole file. All names are in lower case. */
  public static Scope outermost(Map<String, Formula> parameters, Map<String, Formula> functions) {
    return new Scope(null, parameters, functions, Map.of());
  }

  /** The scope of an instance within this one. The given values override its own. */
  public Scope inner(
      Map<String, Formula> parameters, Map<String, Formula> functions, Map<String, Double> given) {
    return new Scope(this, parameters, functions, given);
  }

  /** The finite value of a number or an expression. */
  public double evaluate(String text, Place place) {
    double value = Expression.valueOf(text, place, this);
    if (!Double.isFinite(value)) {
      throw place.refusal(Wording.quoted(text) + " has no finite value");
    }
    return value;
  }

  /** Whether an evaluation has read the value that this scope was given for a name. */
  public boolean hasUsed(String name) {
    return used.contains(name);
  }

  /** Whether an evaluation in any scope of this circuit failed for want of a parameter. */
  public boolean lackedParameter() {
    return progress.lackedParameter;
  }

  /** Whether an evaluation asked for the temperature, which the file does not set. */
  public boolean assumedTemperature() {
    return progress.assumedTemperature;
  }

  double parameter(String name, Place place) {
    boolean circular = false;
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Double value = scope.values.get(name);
      if (value != null) {
        scope.used.add(name);
        return value;
      }
      // In r={2*r}, the second r is that of an outer scope.
      boolean busy = scope.underWay.contains(name);
      circular |= busy;
      Formula formula = scope.parameters.get(name);
      if (formula != null && !busy) {
        return scope.remember(name, formula);
      }
    }
    if (circular) {
      throw place.refusal("the parameter " + Wording.quoted(name) + " is defined by itself");
    }
    return builtIn(name, place);
  }

  double call(String name, List<Double> arguments, Place place) {
    for (Scope scope = this; scope != null; scope = scope.outer) {
      Formula function = scope.functions.get(name);
      if (function != null && function.arguments().size() == arguments.size()) {
        if (++progress.calls > MOST_CALLS) {
          throw place.refusal("the limit is " + MOST_CALLS + " calls of the netlist's functions");
        }
        Map<String, Double> given = new HashMap<>();
        for (int k = 0; k < arguments.size(); k++) {
          given.put(function.arguments().get(k), arguments.get(k));
        }
        return Expression.valueOf(
            function.text(), function.place(), inner(Map.of(), Map.of(), given));
      }
    }
    return Functions.apply(name, arguments, place);
  }

  /** Takes one more step into brackets, parameters or functions. */
  double nested(Place place, DoubleSupplier step) {
    if (++progress.depth > DEEPEST) {
      throw place.refusal(
          "brackets, parameters and functions are nested more than " + DEEPEST + " deep");
    }
    double value = step.getAsDouble();
    progress.depth--;
    return value;
  }

  private double remember(String name, Formula formula) {
    underWay.add(name);
    double value = Expression.valueOf(formula.text(), formula.place(), this);
    underWay.remove(name);
    values.put(name, value);
    return value;
  }

  private double builtIn(String name, Place place) {
    return switch (name) {
      case "pi" -> Math.PI;
      case "temp", "temper" -> {
        progress.assumedTemperature = true;
        yield ROOM_TEMPERATURE;
      }
      case "time", "freq", "frequency", "hertz" ->
          throw place.refusal(
              "a value depends on " + name + ", and behavioural elements are not supported");
      default -> {
        progress.lackedParameter = true;
        throw place.refusal("the parameter " + Wording.quoted(name) + " has no value");
      }
    };
  }
}
