package org.portham.formats.forms;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Variables;
import org.portham.formats.variables.Wording;

/** Finds where a file has its one model: at its top, in a struct or in an object. */
final class ModelSearch {
  private static final int MOST_STRUCTS = 10_000;
  private static final int MOST_LISTED = 20;

  private final Variables top;
  private final Choices options;
  private final List<Scope> structs = new ArrayList<>();
  private final List<SystemObject> objects = new ArrayList<>();
  private int searched;

  ModelSearch(Variables top, Choices options) {
    this.top = top;
    this.options = options;
  }

  /**
   * The first that there is of: a model at the top, a model in a struct, a matrix A at the top, an
   * object, a form of last resort, a matrix A in a struct, and samples.
   */
  Scope scope() {
    if (!options.struct().isEmpty()) {
      return chosen(options.struct());
    }
    Optional<Scope> plain =
        Scope.fits(top, new Variables(), options)
            ? Optional.of(new Scope(top, options))
            : Optional.empty();
    if (plain.isPresent() && SampleVariables.areChosen(options)) {
      return plain.get();
    }
    if (plain.filter(ModelSearch::hasClearModel).isPresent()) {
      searchAsFarAsPossible();
      return reconciled(plain.get());
    }
    search("", top, new Variables(), 0);
    return onlyStruct(ModelSearch::hasClearModel)
        .map(this::reconciled)
        .or(() -> plain.filter(this::hasOwnMatrixA))
        .or(this::onlyObject)
        .or(() -> plain.filter(scope -> !Form.allIn(scope).isEmpty()))
        .or(() -> onlyStruct(scope -> !Form.allIn(scope).isEmpty()))
        .or(this::refuseOtherObjects)
        .or(() -> onlyStruct(scope -> scope.variables().has("A")))
        .or(() -> plain.filter(SampleVariables::isIn))
        .or(() -> onlyStruct(SampleVariables::isIn))
        .orElseGet(() -> new Scope(top, options));
  }

  private Scope chosen(String path) {
    Value value = top.value(path);
    Variables outer = top;
    for (int dot = path.indexOf('.'); dot > 0; dot = path.indexOf('.', dot + 1)) {
      if (top.find(path.substring(0, dot)).orElse(null) instanceof Value.Struct holder) {
        outer = joined(outer, Variables.of(holder));
      }
    }
    if (value instanceof Value.Struct struct) {
      searchAsFarAsPossible();
      return reconciled(new Scope(path, Variables.of(struct), outer, options));
    }
    if (value instanceof Value.Instance object) {
      return scopeOf(new SystemObject(path, object));
    }
    throw new InvalidInputException(path + " is neither a struct nor an object");
  }

  private static boolean hasClearModel(Scope scope) {
    return Form.allIn(scope).stream().anyMatch(form -> !form.isLastResort(scope));
  }

  /** An A that is neither a part of some object nor, being one number, a parameter of one. */
  private boolean hasOwnMatrixA(Scope scope) {
    return scope.variables().has("A")
        && objects.stream().noneMatch(object -> object.shares(scope, "A"))
        && (candidates().isEmpty() || !scope.variables().hasShape("A", 1, 1));
  }

  /** An object that is built from the same matrices may know more of them, such as their Ts. */
  private Scope reconciled(Scope plain) {
    List<SystemObject> related =
        objects.stream()
            .filter(object -> object.shares(plain, "A") || object.shares(plain, "den"))
            .toList();
    if (related.size() == 1 && !mapsAnyPart() && hasMisfit(plain)) {
      return announced(scopeOf(related.get(0)), "object");
    }
    if (related.isEmpty() && hasOnlyLetters(plain) && !candidates().isEmpty()) {
      String object = candidates().get(0).path();
      throw new InvalidInputException(
          "a, b and c may be coefficients of "
              + object
              + "; read it with --struct "
              + object
              + ", or take them as a model with --name A=a");
    }
    for (SystemObject object : related) {
      Optional<String> part = object.conflictWith(plain);
      if (part.isEmpty()) {
        continue;
      }
      // Beside capitals, a d is something else if the object does not have it.
      boolean contradicts =
          part.get().equals("D")
              && (plain.variables().has("A")
                  ? plain.variables().has("D")
                  : plain.find("D").isPresent());
      if (related.size() == 1 && object.isTwinOf(plain) && !contradicts && !mapsAnyPart()) {
        return announced(scopeOf(object), "object");
      }
      String kept = plain.find(part.get()).orElse("");
      throw new InvalidInputException(
          object.path()
              + " is built from the same matrices, but has another "
              + part.get()
              + "; read it with --struct "
              + object.path()
              + ", or the plain variables with --name "
              + part.get()
              + "="
              + kept);
    }
    return plain;
  }

  /** Whether the model is three single numbers a, b and c at the top of the file. */
  private static boolean hasOnlyLetters(Scope plain) {
    return plain.path().isEmpty()
        && !plain.variables().has("A")
        && Stream.of("a", "b", "c").allMatch(name -> plain.variables().hasShape(name, 1, 1));
  }

  /** Whether B or C cannot belong to A, as when C is a capacitance. */
  private static boolean hasMisfit(Scope plain) {
    Variables variables = plain.variables();
    Optional<Long> states = variables.shape("A").map(Value.Shape::rows);
    return states.isPresent()
        && Stream.of(
                variables.shape("B").map(Value.Shape::rows),
                variables.shape("C").map(Value.Shape::columns))
            .anyMatch(size -> size.isPresent() && !size.equals(states));
  }

  /** Where the model is known, a struct that cannot be read is unrelated, and no fault. */
  private void searchAsFarAsPossible() {
    top.all()
        .forEach(
            (name, value) -> {
              try {
                search("", Variables.of(Map.of(name, value)), /* outer= */ new Variables(), 0);
              } catch (InvalidInputException unrelated) {
                // The other variables may still hold an object.
              }
            });
  }

  private void search(String prefix, Variables variables, Variables outer, int depth) {
    Limits.requireDepth(depth);
    Variables beside = joined(outer, variables);
    for (Map.Entry<String, Value> variable : variables.all().entrySet()) {
      String path = prefix + variable.getKey();
      if (variable.getValue() instanceof Value.Struct struct) {
        if (++searched > MOST_STRUCTS) {
          throw new InvalidInputException("it has too many structs; name one with --struct");
        }
        Variables fields = Variables.of(struct);
        if (Scope.fits(fields, beside, options)) {
          structs.add(new Scope(path, fields, beside, options));
        }
        search(path + ".", fields, beside, depth + 1);
      }
      SystemObject.of(path, variable.getValue()).ifPresent(objects::add);
    }
  }

  private Optional<Scope> onlyStruct(Predicate<Scope> wanted) {
    return only(structs.stream().filter(wanted).toList(), Scope::path, "structs")
        .map(scope -> announced(scope, "struct"));
  }

  private Optional<Scope> onlyObject() {
    return only(candidates(), SystemObject::path, "objects")
        .map(object -> announced(scopeOf(object), "object"));
  }

  /** The objects that may be the model. The s of a formula is one only if there is no other. */
  private List<SystemObject> candidates() {
    List<SystemObject> readable =
        objects.stream().filter(object -> object.isReadable() && !mapsAnyPart()).toList();
    List<SystemObject> models =
        readable.stream().filter(object -> readable.size() == 1 || !object.isVariable()).toList();
    return models.isEmpty() ? readable : models;
  }

  /** Reading one of another class ends in the advice to save its matrices. */
  private Optional<Scope> refuseOtherObjects() {
    return objects.stream().filter(object -> !object.isReadable()).findFirst().map(this::scopeOf);
  }

  /** An object is whole, so nothing beside it belongs to it, unless it cannot say so itself. */
  private Scope scopeOf(SystemObject object) {
    Variables beside = new Variables();
    top.all()
        .forEach(
            (name, value) -> {
              if (name.equalsIgnoreCase("scattering") || options.names().containsValue(name)) {
                beside.put(name, value);
              }
            });
    return new Scope(object.path(), object.variables(), beside, options);
  }

  private boolean mapsAnyPart() {
    return options.names().keySet().stream()
        .anyMatch(role -> options.maps(role) && !Scope.qualifies(role));
  }

  private static <T> Optional<T> only(List<T> found, Function<T, String> path, String what) {
    if (found.size() > 1) {
      throw new InvalidInputException(
          "there are models in the "
              + what
              + " "
              + Wording.firstOf(found.stream().map(path).toList(), MOST_LISTED)
              + "; choose one with --struct");
    }
    return found.stream().findFirst();
  }

  private static Scope announced(Scope scope, String what) {
    scope.notes().add("the model is read from the " + what + " " + scope.path());
    return scope;
  }

  /** What may bear on a struct: the variables beside it that qualify a model or are named. */
  private Variables joined(Variables outer, Variables inner) {
    Map<String, Value> all = new LinkedHashMap<>();
    for (Variables level : List.of(outer, inner)) {
      level
          .all()
          .forEach(
              (name, value) -> {
                if (name.equals("A")
                    || Scope.qualifies(name)
                    || options.names().values().stream()
                        .anyMatch(path -> (path + ".").startsWith(name + "."))) {
                  all.put(name, value);
                }
              });
    }
    return Variables.of(all);
  }
}
