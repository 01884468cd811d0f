package org.portham.formats;

import java.util.Map;
import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Certificate;
import org.portham.api.Convention;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.Limit;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.PortHamiltonian;
import org.portham.api.Realization;
import org.portham.api.StorageForm;
import org.portham.api.SystemKind;
import org.portham.formats.forms.KindVariables;
import org.portham.formats.forms.PortHamiltonianVariables;
import org.portham.formats.forms.StateSpaceVariables;
import org.portham.formats.variables.Variables;

/** The variables as which a result or a model is written. {@link SavedResult} reads a result. */
final class ResultVariables {
  /** The version of the variables in a result. Every earlier version stays readable. */
  static final int FORMAT_VERSION = 1;

  /**
   * The version of a file that has Ts, scattering or a unit of frequency, which a reader of version
   * 1 would miss.
   */
  static final int VERSION_WITH_KIND = 2;

  static final String FREQUENCY_UNIT = "frequencyUnit";

  private ResultVariables() {}

  static Variables of(Realization realization, Feedthrough meaning) {
    Certificate certificate = realization.certificate();
    PortHamiltonian form = certificate.form();
    Margin margin = realization.margin();
    Bracket bracket = certificate.bracket();
    Variables variables =
        new Variables()
            .put("formatVersion", versionFor(certificate.convention()))
            .put("radius", certificate.radius())
            .put("xi", bracket.estimate())
            .put("xiLower", bracket.lower())
            .put("xiUpper", bracket.upper());
    putLimit(variables, bracket.limit())
        .put("transferError", realization.transferError())
        .put("conditionT", realization.condition())
        .put("optimal", certificate.optimal() ? 1 : 0)
        .put("solver", margin.solver())
        .put("backend", margin.backend())
        .put("eigenproblems", (double) margin.work().eigenproblems())
        .put("riccatiSolves", (double) margin.work().riccatiSolves());
    certificate
        .e()
        .ifPresent(e -> variables.put("finiteStates", certificate.finiteStates()).put("E", e));
    return putForm(variables, certificate.realized(), form, certificate.convention(), meaning)
        .put("T", certificate.transformation())
        .put("X", certificate.storage());
  }

  static Variables of(StorageForm result, Feedthrough meaning) {
    Variables variables =
        new Variables()
            .put("formatVersion", versionFor(result.convention()))
            .put("radius", result.radius())
            .put("conditionT", result.condition());
    return putForm(variables, result.realized(), result.form(), result.convention(), meaning)
        .put("T", result.transformation());
  }

  /** The first outputs and inputs of a model, and its kind unless that goes without saying. */
  static Variables of(Conversion dense, int outputs, int inputs) {
    Optional<Description.Descriptor> whole = dense.atInfinity().map(any -> dense.toDescriptor());
    Model model = whole.map(Description.Descriptor::model).orElse(dense.model());
    Variables variables = new Variables().put("A", model.a());
    whole.ifPresent(
        pencil -> variables.put("E", pencil.e()).put("finiteStates", dense.model().states()));
    if (model.ports() > 0) {
      variables
          .put("B", model.b().block(0, 0, model.states(), inputs))
          .put("C", model.c().block(0, 0, outputs, model.states()))
          .put("D", model.d().block(0, 0, outputs, inputs));
    }
    return KindVariables.changesMeaning(dense.kind())
        ? KindVariables.put(variables, dense.kind()).put("formatVersion", VERSION_WITH_KIND)
        : KindVariables.put(variables, dense.kind());
  }

  private static int versionFor(Convention convention) {
    return KindVariables.changesMeaning(convention.kind()) || convention.frequencyUnit() != 1
        ? VERSION_WITH_KIND
        : FORMAT_VERSION;
  }

  /** J, R and the rest are written only where they are a port-Hamiltonian form. */
  private static Variables putForm(
      Variables variables,
      Model realized,
      PortHamiltonian form,
      Convention convention,
      Feedthrough meaning) {
    KindVariables.put(variables, convention.kind());
    if (convention.frequencyUnit() != 1) {
      variables.put(FREQUENCY_UNIT, convention.frequencyUnit());
    }
    StateSpaceVariables.put(variables, realized);
    return convention.kind().hasPortHamiltonianForm()
        ? PortHamiltonianVariables.put(variables, form, meaning.signOfN())
        : variables;
  }

  static Variables of(Map<String, Matrix> matrices, SystemKind kind) {
    Variables variables = new Variables();
    matrices.forEach(variables::put);
    return withKind(variables, kind);
  }

  static Variables withKind(Variables variables, SystemKind kind) {
    return KindVariables.put(variables, kind)
        .put("formatVersion", versionFor(new Convention(kind, 1)));
  }

  private static Variables putLimit(Variables variables, Limit limit) {
    if (limit instanceof Limit.Frequency frequency) {
      return variables.put("limitedBy", "frequency").put("frequency", frequency.omega());
    }
    if (limit instanceof Limit.Pole pole) {
      return variables
          .put("limitedBy", "pole")
          .put("pole", Matrix.of(new double[] {pole.pole().real(), pole.pole().imaginary()}));
    }
    return variables.put("limitedBy", "feedthrough");
  }
}
