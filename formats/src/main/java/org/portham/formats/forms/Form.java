package org.portham.formats.forms;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.SystemKind;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Variables;

/** The forms in which variables can hold a model. */
enum Form {
  STATE_SPACE("A"),
  PORT_HAMILTONIAN("J"),
  FRACTIONS("num", "numerator"),
  POLES_AND_RESIDUES("poles"),
  SECOND_ORDER("M"),
  ZEROS_POLES_GAIN("zeros", "z");

  /** The names of the part by which the user can choose this form. */
  @SuppressWarnings("ImmutableEnumChecker") // Never written.
  private final String[] firstPart;

  Form(String... firstPart) {
    this.firstPart = firstPart;
  }

  /** The forms of which every required part is present. */
  static List<Form> allIn(Scope scope) {
    return Arrays.stream(values()).filter(form -> form.isIn(scope)).toList();
  }

  /** The system of the form that the user chose, or else of the only one that counts. */
  static FoundModel read(Scope scope) {
    SystemKind kind = KindVariables.read(scope);
    Form form = choose(scope);
    if (scope.options().collocated() && !form.hasStates()) {
      throw new InvalidInputException("--collocated needs B, and a transfer function has none");
    }
    LinearSystem system = form.system(scope);
    List<Matrix> storages =
        form.hasStates()
            ? scope.storages(
                (form == SECOND_ORDER ? 2 : 1)
                    * scope.variables().matrix(scope.require(form.firstPart)).rows())
            : List.of();
    return new FoundModel(
        system,
        scope.ports().outputs().size(),
        scope.ports().inputs().size(),
        KindVariables.withImpedances(kind, scope),
        storages,
        scope.notes());
  }

  /**
   * Whether its names also stand for ingredients of a model, as M, K and k do. Such a form counts
   * only where there is no other, or if the user chooses it.
   */
  boolean isLastResort(Scope scope) {
    return (this == SECOND_ORDER
            || this == ZEROS_POLES_GAIN
            || (this == PORT_HAMILTONIAN && isInertia(scope)))
        && !isChosen(scope);
  }

  /** A real number other than zero is not skew. Such a J is a moment of inertia, or an index. */
  private static boolean isInertia(Scope scope) {
    String j = scope.require("J");
    return scope.variables().hasShape(j, 1, 1) && scope.variables().matrix(j).real(0, 0) != 0;
  }

  /** Names the part that is missing from the form which the file comes nearest to. */
  private static InvalidInputException noModel(Scope scope) {
    Variables variables = scope.variables();
    if (variables.has("M") && variables.has("K")) {
      return scope.missing("there are M and K, but no B that says where the forces act", "B");
    }
    if (variables.has("r") && variables.has("p")) {
      return new InvalidInputException(
          "there is no model under the usual names. If r and p are residues and poles, pass --name residues=r,poles=p");
    }
    return scope.missing(
        "there is no model: neither A, B, C, nor J, R, G, nor M, K, B, nor num, den, nor poles, "
            + "residues, nor z, p, k",
        "A");
  }

  private static Form choose(Scope scope) {
    List<Form> forms = allIn(scope);
    forms = preferring(forms, form -> form.isChosen(scope));
    forms = preferring(forms, form -> !form.isLastResort(scope));
    if (forms.size() > 1 && (forms.get(0) != STATE_SPACE || !scope.variables().has("A"))) {
      List<String> names = forms.stream().map(form -> scope.require(form.firstPart)).toList();
      throw new InvalidInputException(
          "the file describes a system in more than one way, by "
              + String.join(" and by ", names)
              + "; choose one, as in --name "
              + forms.get(0).firstPart[0]
              + "="
              + names.get(0));
    }
    if (forms.isEmpty() && scope.find("A").isEmpty()) {
      throw noModel(scope);
    }
    return forms.isEmpty() ? STATE_SPACE : forms.get(0);
  }

  private static List<Form> preferring(List<Form> forms, Predicate<Form> preferred) {
    return forms.stream().anyMatch(preferred) ? forms.stream().filter(preferred).toList() : forms;
  }

  private boolean isChosen(Scope scope) {
    return scope.options().maps(firstPart[0]);
  }

  private boolean hasStates() {
    return this == STATE_SPACE || this == PORT_HAMILTONIAN || this == SECOND_ORDER;
  }

  private boolean isIn(Scope scope) {
    Variables variables = scope.variables();
    return scope.find(firstPart).isPresent()
        && switch (this) {
          case STATE_SPACE -> has(scope, "B") && (has(scope, "C") || scope.options().collocated());
          // A lower-case j is nearly always a loop's index, unless r is there too.
          case PORT_HAMILTONIAN ->
              has(scope, "G", "B") && (variables.has("J") || variables.has("r"));
          // A script may call the parts of a formula so, which are systems themselves.
          case FRACTIONS ->
              has(scope, "den", "denominator")
                  && Stream.of("num", "den")
                      .noneMatch(
                          part -> variables.find(part).orElse(null) instanceof Value.Instance);
          case POLES_AND_RESIDUES -> has(scope, "residues");
          case SECOND_ORDER -> SecondOrderVariables.isIn(scope);
          case ZEROS_POLES_GAIN ->
              has(scope, "poles", "p")
                  && has(scope, "gain", "k")
                  && (!variables.has("A") || isChosen(scope));
        };
  }

  private LinearSystem system(Scope scope) {
    return switch (this) {
      case STATE_SPACE -> StateSpaceVariables.read(scope);
      case PORT_HAMILTONIAN -> PortHamiltonianVariables.read(scope);
      case FRACTIONS -> TransferVariables.fractions(scope);
      case POLES_AND_RESIDUES -> FitVariables.read(scope);
      case SECOND_ORDER -> SecondOrderVariables.read(scope);
      case ZEROS_POLES_GAIN -> TransferVariables.zerosPolesAndGain(scope);
    };
  }

  private static boolean has(Scope scope, String... names) {
    return scope.find(names).isPresent();
  }
}
