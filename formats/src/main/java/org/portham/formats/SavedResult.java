package org.portham.formats;

import static org.portham.formats.ResultVariables.FORMAT_VERSION;
import static org.portham.formats.ResultVariables.FREQUENCY_UNIT;
import static org.portham.formats.ResultVariables.VERSION_WITH_KIND;

import java.util.Optional;
import org.portham.api.Bracket;
import org.portham.api.Certificate;
import org.portham.api.Complex;
import org.portham.api.Convention;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Limit;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.PortHamiltonian;
import org.portham.api.spi.FileContent;
import org.portham.api.spi.Value;
import org.portham.formats.forms.FoundModel;
import org.portham.formats.forms.KindVariables;
import org.portham.formats.forms.PortHamiltonianVariables;
import org.portham.formats.variables.Variables;

/** Recognizes a result among the variables of a file, and reads what it claims. */
final class SavedResult {
  private SavedResult() {}

  /** Every variable, if they are those of a result. */
  static Optional<Variables> copyOf(Variables saved) {
    if (!isResult(saved)) {
      return Optional.empty();
    }
    requireKnownVersion(saved);
    Variables copy = new Variables();
    for (String name : saved.names()) {
      if (saved.value(name) instanceof Value.Text text) {
        copy.put(name, text);
      } else if (name.matches("[a-z]\\w\\w+|xi")
          && saved.hasShape(name, 1, 1)
          && saved.matrix(name).isReal()) {
        // Figures are plain numbers; a matrix, named like A or dA, stays one even if it is 1 x 1.
        copy.put(name, saved.matrix(name).real(0, 0));
      } else {
        copy.put(name, saved.matrix(name));
      }
    }
    return Optional.of(copy);
  }

  /** Other programs' models have a formatVersion too, but not the plain variables of a result. */
  private static boolean isResult(Variables saved) {
    if (!saved.hasShape("formatVersion", 1, 1)) {
      return false;
    }
    if (saved.has("xi") && saved.has("T")) {
      return true;
    }
    Matrix version = saved.matrix("formatVersion");
    boolean first = version.equals(Matrix.scalar(FORMAT_VERSION));
    // A repair or the form of a given X would lose its X or T if it were copied as a model.
    boolean proved =
        (first || version.equals(Matrix.scalar(VERSION_WITH_KIND)))
            && saved.has("A")
            && (saved.has("X") || (saved.has("T") && saved.has("conditionT")));
    return (proved || first)
        && (saved.has("A") || !FoundModel.isAtTop(saved, ReadOptions.DEFAULT.choices()))
        && (!saved.has("E") || (proved && saved.has("finiteStates")))
        && saved.names().stream()
            .allMatch(
                name ->
                    Variables.isName(name)
                        && (proved || !KindVariables.tellsKind(name))
                        && saved.hasMatrix(name));
  }

  private static void requireKnownVersion(Variables saved) {
    double version = saved.number("formatVersion");
    if (version != FORMAT_VERSION && version != VERSION_WITH_KIND) {
      throw new InvalidInputException(
          "its format version is "
              + version
              + ", and this Portham reads up to version "
              + VERSION_WITH_KIND);
    }
  }

  static Certificate certificate(Variables saved) {
    if (!saved.has("formatVersion") || !saved.has("T") || !saved.has("xi")) {
      throw new InvalidInputException(
          "this is not a result of 'realize' with the optimal X: it lacks formatVersion, T or xi");
    }
    requireKnownVersion(saved);
    LoadedModel loaded = LoadedModel.of(FileContent.of(saved.all()), ReadOptions.DEFAULT);
    Model realized = matricesOf(loaded.form());
    int n = realized.states();
    Optional<Matrix> e = saved.has("E") ? Optional.of(saved.matrix("E", n, n)) : Optional.empty();
    int finite = saved.has("finiteStates") ? (int) saved.number("finiteStates") : n;
    int m = realized.ports();
    PortHamiltonian form =
        !loaded.kind().hasPortHamiltonianForm()
            ? PortHamiltonian.split(realized)
            : new PortHamiltonian(
                saved.matrix("J", n, n),
                saved.matrix("R", n, n),
                saved.matrix("Q", n, n),
                saved.matrix("G", n, m),
                saved.matrix("P", n, m),
                saved.matrix("S", m, m),
                saved.matrix("N", m, m).times(PortHamiltonianVariables.signOfN(saved, 1)));
    return new Certificate(
        realized,
        form,
        saved.matrix("T", finite, finite),
        saved.matrix("X", finite, finite),
        saved.number("radius"),
        bracket(saved),
        !saved.has("optimal") || saved.number("optimal") != 0,
        new Convention(loaded.kind(), saved.has(FREQUENCY_UNIT) ? saved.number(FREQUENCY_UNIT) : 1),
        e);
  }

  private static Model matricesOf(LinearSystem form) {
    if (form instanceof Description.StateSpace plain) {
      return plain.model();
    }
    if (form instanceof Description.Descriptor descriptor) {
      return descriptor.model();
    }
    throw new InvalidInputException("the result holds no plain A, B, C, D");
  }

  /** Saved as two real numbers, so that the file of a real model holds nothing complex. */
  private static Complex pole(Matrix parts) {
    if (parts.rows() != 1 || parts.columns() != 2 || !parts.isReal() || !parts.isFinite()) {
      throw new InvalidInputException("pole must be a row of its real and imaginary part");
    }
    return new Complex(parts.real(0, 0), parts.real(0, 1));
  }

  private static Bracket bracket(Variables saved) {
    Limit limit =
        switch (saved.text("limitedBy")) {
          case "frequency" -> new Limit.Frequency(saved.number("frequency"));
          case "pole" -> new Limit.Pole(pole(saved.matrix("pole", 1, 2)));
          case "feedthrough" -> new Limit.Feedthrough();
          default ->
              throw new InvalidInputException("limitedBy must be frequency, pole or feedthrough");
        };
    try {
      return new Bracket(
          saved.number("xiLower"), saved.number("xi"), saved.number("xiUpper"), limit);
    } catch (IllegalArgumentException disorder) {
      throw new InvalidInputException("xiLower, xi and xiUpper are not in order", disorder);
    }
  }
}
