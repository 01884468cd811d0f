package org.portham.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Variables;

/** Finds the one model of a file, at its top or in a struct, and the form that it has. */
final class ModelSearch {
  private static final Set<String> SYSTEM_CLASSES =
      Set.of("ss", "dss", "tf", "zpk", "sparss", "mechss", "idss", "idtf", "sss", "phs", "frd");
  private static final int MOST_STRUCTS = 10_000;

  /** A form is present if each of its groups of names has a member. */
  private enum Form {
    STATE_SPACE("A", "B", "C"),
    PORT_HAMILTONIAN("J", "G B"),
    FRACTIONS("num numerator", "den denominator"),
    POLES_AND_RESIDUES("poles", "residues");

    @SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
    private final List<String> groups;

    Form(String... groups) {
      this.groups = List.of(groups);
    }

    boolean isIn(Scope scope) {
      // A lower-case j is nearly always a loop's index, unless r is there too.
      boolean stray =
          this == PORT_HAMILTONIAN && !scope.variables().has("J") && !scope.variables().has("r");
      return !stray
          && groups.stream().allMatch(group -> scope.find(group.split(" ", -1)).isPresent());
    }
  }

  private final Variables top;
  private final ReadOptions options;
  private final Map<String, Scope> structs = new LinkedHashMap<>();
  private final List<String> objects = new ArrayList<>();
  private int searched;

  ModelSearch(Variables top, ReadOptions options) {
    this.top = top;
    this.options = options;
  }

  LoadedModel read() {
    Scope scope = scope();
    scope.refuseDiscreteTimeAndDelays();
    Description description =
        switch (formOf(scope)) {
          case STATE_SPACE -> StateSpaceVariables.read(scope);
          case PORT_HAMILTONIAN -> PortHamiltonianVariables.read(scope, options.feedthrough);
          case FRACTIONS -> TransferVariables.fractions(scope);
          case POLES_AND_RESIDUES -> TransferVariables.polesAndResidues(scope);
        };
    return new LoadedModel(description, scope.notes());
  }

  /** The top of the file if it has a model, else the only struct with one, else with a matrix A. */
  Scope scope() {
    if (!options.struct.isEmpty()) {
      if (top.value(options.struct) instanceof Value.Struct struct) {
        return renamed(Variables.of(struct));
      }
      throw new InvalidInputException(options.struct + " is not a struct");
    }
    if (hasMappedNames(top) && !formsIn(renamed(top)).isEmpty()) {
      return renamed(top);
    }
    search("", top, 0);
    return only(scope -> !formsIn(scope).isEmpty())
        .or(() -> Optional.of(top).filter(this::hasMatrixA).map(this::renamed))
        .or(this::refuseObjects)
        .or(() -> only(scope -> scope.variables().has("A")))
        .orElseGet(() -> renamed(top));
  }

  private boolean hasMatrixA(Variables variables) {
    return hasMappedNames(variables) && renamed(variables).variables().has("A");
  }

  private void search(String prefix, Variables variables, int depth) {
    Limits.requireDepth(depth);
    for (Map.Entry<String, Value> variable : variables.all().entrySet()) {
      String path = prefix + variable.getKey();
      if (variable.getValue() instanceof Value.Struct struct) {
        if (++searched > MOST_STRUCTS) {
          throw new InvalidInputException("it has too many structs; name one with --struct");
        }
        Variables fields = Variables.of(struct);
        if (hasMappedNames(fields)) {
          structs.put(path, renamed(fields));
        }
        search(path + ".", fields, depth + 1);
      } else if (variable.getValue() instanceof Value.Instance object
          && SYSTEM_CLASSES.contains(object.className())) {
        objects.add(path + " is an object of class " + object.className());
      }
    }
  }

  private Optional<Scope> only(Predicate<Scope> wanted) {
    List<Map.Entry<String, Scope>> found =
        structs.entrySet().stream().filter(struct -> wanted.test(struct.getValue())).toList();
    if (found.size() > 1) {
      throw new InvalidInputException(
          "there are models in the structs "
              + found.stream().limit(20).map(Map.Entry::getKey).collect(Collectors.joining(", "))
              + "; choose one with --struct");
    }
    found.forEach(
        struct ->
            struct.getValue().notes().add("the model is read from the struct " + struct.getKey()));
    return found.stream().map(Map.Entry::getValue).findFirst();
  }

  private Optional<Scope> refuseObjects() {
    if (objects.isEmpty()) {
      return Optional.empty();
    }
    throw new InvalidInputException(
        objects.get(0)
            + ", which only its own toolbox can read. Save its matrices: "
            + "[A, B, C, D, E, Ts] = dssdata(sys); "
            + "save('-v7', 'model.mat', 'A', 'B', 'C', 'D', 'E', 'Ts')");
  }

  private Form formOf(Scope scope) {
    List<Form> forms = formsIn(scope);
    List<Form> named =
        forms.stream().filter(form -> isMapped(form.groups.get(0).split(" ", -1)[0])).toList();
    forms = named.isEmpty() ? forms : named;
    if (forms.size() > 1 && (forms.get(0) != Form.STATE_SPACE || !scope.variables().has("A"))) {
      List<String> names =
          forms.stream().map(form -> scope.require(form.groups.get(0).split(" ", -1))).toList();
      throw new InvalidInputException(
          "the file describes a system in more than one way, by "
              + String.join(" and by ", names)
              + "; choose one, as in --name "
              + forms.get(0).groups.get(0).split(" ", -1)[0]
              + "="
              + names.get(0));
    }
    if (forms.isEmpty() && scope.find("A").isEmpty()) {
      throw scope.missing(
          "there is no model: neither A, B, C, nor J, R, G, nor num, den, nor poles, residues");
    }
    return forms.isEmpty() ? Form.STATE_SPACE : forms.get(0);
  }

  private boolean isMapped(String role) {
    return !options.names.getOrDefault(role, "").isEmpty();
  }

  private static List<Form> formsIn(Scope scope) {
    return Arrays.stream(Form.values()).filter(form -> form.isIn(scope)).toList();
  }

  private boolean hasMappedNames(Variables variables) {
    return options.names.values().stream()
        .allMatch(name -> name.isEmpty() || variables.find(name).isPresent());
  }

  /** A variable that is mapped to one part no longer plays the part of its own name. */
  private Scope renamed(Variables variables) {
    Variables renamed = new Variables();
    options.names.forEach(
        (role, name) -> {
          if (!name.isEmpty()) {
            renamed.put(role, variables.value(name));
          }
        });
    variables
        .all()
        .forEach(
            (name, value) -> {
              if (!options.names.containsValue(name)
                  && ReadOptions.role(name).filter(options.names::containsKey).isEmpty()) {
                renamed.put(name, value);
              }
            });
    // The struct that A is taken from may also hold what changes its meaning.
    String owner = options.names.getOrDefault("A", "").replaceFirst("[^.]*$", "");
    for (String field : owner.isEmpty() ? List.<String>of() : List.of("E", "e", "Ts", "dt")) {
      String role = field.equals("e") ? "E" : field;
      variables
          .find(owner + field)
          .filter(value -> !options.names.containsKey(role) && !renamed.has(role))
          .ifPresent(value -> renamed.put(role, value));
    }
    return new Scope(renamed, new ArrayList<>());
  }
}
