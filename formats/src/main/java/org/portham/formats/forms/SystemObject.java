package org.portham.formats.forms;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Variables;

/**
 * An object of the control toolbox of MATLAB or Octave.
 *
 * @param path its name, after those of the structs that hold it
 */
record SystemObject(String path, Value.Instance object) {
  private static final Set<String> READABLE = Set.of("ss", "dss", "tf", "zpk", "filt");
  private static final Set<String> OTHERS =
      Set.of("sparss", "mechss", "idss", "idtf", "sss", "phs", "frd");

  /** The properties that hold further ones: MATLAB's data and delays, and the old parent class. */
  private static final Set<String> NESTING = Set.of("Data_", "Delay", "lti");

  private static final Map<String, String> PARTS =
      Stream.of(
              "A B C D E num den z p k Ts TimeUnit InputDelay OutputDelay IODelay InternalDelay"
                  .split(" ", -1))
          .collect(
              Collectors.toUnmodifiableMap(name -> name.toLowerCase(Locale.ROOT), name -> name));

  /** Octave's sample time of a static gain, which suits either kind of time. */
  private static final double STATIC_GAIN = -2;

  static Optional<SystemObject> of(String path, Value value) {
    return value instanceof Value.Instance object
            && (READABLE.contains(object.className()) || OTHERS.contains(object.className()))
        ? Optional.of(new SystemObject(path, object))
        : Optional.empty();
  }

  boolean isReadable() {
    return READABLE.contains(object.className());
  }

  /** Whether it is tf('s') or tf('z'). */
  boolean isVariable() {
    try {
      Variables own = variables();
      return own.has("num")
          && contents("num", own.value("num")).equals(List.of(Matrix.of(new double[] {1, 0})))
          && contents("den", own.value("den")).equals(List.of(Matrix.scalar(1)));
    } catch (InvalidInputException unreadable) {
      return false;
    }
  }

  /** Its parts under the names that they have as plain variables. */
  Variables variables() {
    Variables parts = new Variables();
    if (!isReadable()) {
      throw refusal(
          path + " is an object of class " + object.className() + ", which Portham cannot read");
    }
    try {
      collect(object.properties().get(), "", parts, 0);
    } catch (InvalidInputException unreadable) {
      throw refusal(String.valueOf(unreadable.getMessage()));
    }
    // Each layout that is known has the sample time.
    if (!parts.has("Ts")) {
      throw refusal(path + " is an object in a layout that Portham does not know");
    }
    return parts;
  }

  /**
   * The part, such as Ts, E or a delay, in which this object gives the plain variables of a scope
   * another meaning, given that it is built from them.
   */
  Optional<String> conflictWith(Scope plain) {
    Variables own = variables();
    Stream<String> parts =
        Stream.concat(Stream.of("E", "D"), own.names().stream().filter(KindVariables::tellsKind));
    return parts
        .filter(part -> !plain.options().settles(part) && (!part.equals("D") || isTwinOf(plain)))
        .filter(
            part ->
                !effective(own, part, part)
                    .equals(effective(plain.variables(), plain.find(part).orElse(part), part)))
        .findFirst();
  }

  /** Whether it has the same A, B and C, or the same numerator and denominator. */
  boolean isTwinOf(Scope plain) {
    return Stream.of("A", "B", "C").allMatch(part -> shares(plain, part))
        || Stream.of("num", "den").allMatch(part -> shares(plain, part));
  }

  /** An object that cannot be read shares nothing, and so does not keep a model from being read. */
  boolean shares(Scope plain, String part) {
    Optional<String> name =
        part.length() == 1
            ? plain.find(part)
            : plain.find(part, part.equals("num") ? "numerator" : "denominator");
    try {
      Variables own = name.isPresent() ? variables() : new Variables();
      return own.has(part)
          && contents(part, own.value(part))
              .equals(contents(part, plain.variables().value(name.orElseThrow())));
    } catch (InvalidInputException unreadable) {
      return false;
    }
  }

  private static InvalidInputException refusal(String cause) {
    return new InvalidInputException(
        cause
            + ". Save its matrices: [A, B, C, D, E, Ts] = dssdata(sys); "
            + "save('-v7', 'model.mat', 'A', 'B', 'C', 'D', 'E', 'Ts')");
  }

  /** The matrices of a value. A polynomial loses its leading zeros, with which MATLAB pads it. */
  private static List<Matrix> contents(String part, Value value) {
    List<Value> cells = value instanceof Value.Cells grid ? grid.values() : List.of(value);
    Stream<Matrix> matrices = cells.stream().map(cell -> Variables.matrixOf(part, cell.resolved()));
    if (!part.matches("num|den")) {
      return matrices.toList();
    }
    return matrices
        .map(row -> Entries.of(row).stream().dropWhile(entry -> entry.abs() == 0).toList())
        .map(list -> Entries.matrix(1, list.size(), (i, j) -> list.get(j)))
        .distinct()
        .toList();
  }

  /** A part's value, or none if it changes nothing: empty, zero or, for E, the identity. */
  private static Optional<Value> effective(Variables variables, String name, String part) {
    if (!variables.has(name)
        || (KindVariables.tellsKind(name) && !KindVariables.isSet(variables, name))) {
      return Optional.empty();
    }
    if (!variables.hasMatrix(name)) {
      return Optional.of(variables.value(name));
    }
    Matrix matrix = variables.matrix(name);
    boolean neutral =
        part.equals("E")
            ? matrix.rows() == 0 || matrix.equals(Matrix.identity(matrix.rows()))
            : matrix.norm() == 0;
    return neutral ? Optional.empty() : Optional.of(new Value.Numbers(matrix));
  }

  /** The fields of MATLAB's Delay are Input, Output, IO and Internal. */
  private void collect(Map<String, Value> properties, String suffix, Variables parts, int depth) {
    Limits.requireDepth(depth);
    properties.forEach(
        (name, value) -> {
          // MATLAB ends the name of a stored property with an underscore, as in TimeUnit_.
          String part = PARTS.get((name.replaceFirst("_$", "") + suffix).toLowerCase(Locale.ROOT));
          if (NESTING.contains(name)) {
            collect(
                fieldsOf(name, value.resolved()),
                name.equals("Delay") ? name : "",
                parts,
                depth + 1);
          } else if (name.equals("tsam")) {
            boolean gain =
                Variables.matrixOf(name, value.resolved()).equals(Matrix.scalar(STATIC_GAIN));
            parts.put("Ts", gain ? new Value.Numbers(Matrix.scalar(0)) : value);
          } else if (part != null) {
            parts.put(
                part,
                part.matches("num|den")
                    ? new Value.Deferred(() -> polynomials(value.resolved()))
                    : value);
          }
        });
  }

  private Map<String, Value> fieldsOf(String name, Value value) {
    if (value instanceof Value.Instance inner) {
      return inner.properties().get();
    }
    if (value instanceof Value.Struct struct) {
      return struct.fields().get();
    }
    throw new InvalidInputException("the property " + name + " of " + path + " cannot be read");
  }

  /** Octave wraps each polynomial in an object. */
  private static Value polynomials(Value value) {
    if (!(value instanceof Value.Cells grid)) {
      return value;
    }
    List<Value> plain =
        grid.values().stream()
            .map(
                cell ->
                    cell.resolved() instanceof Value.Instance wrapper
                        ? wrapper.properties().get().getOrDefault("poly", cell)
                        : cell)
            .toList();
    return new Value.Cells(grid.rows(), grid.columns(), plain, grid.nested());
  }
}
