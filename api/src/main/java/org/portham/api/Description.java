package org.portham.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The forms of a {@link LinearSystem} that {@code Portham.conversions()} itself turns into a {@link
 * Model}. Each constructor throws {@link InvalidInputException} if the shapes disagree or an entry
 * is not finite.
 */
public sealed interface Description extends LinearSystem {
  @Override
  default Conversion convert(Function<Description, Conversion> converter) {
    return converter.apply(this);
  }

  /** A model as it is. */
  record StateSpace(Model model) implements Description {}

  /** Eẋ = Ax + Bu, y = Cx + Du. */
  record Descriptor(Matrix e, Model model) implements Description {
    public Descriptor {
      Shapes.requireShape("E", e, model.states(), model.states(), "to match A");
    }
  }

  /**
   * A form that claims to be port-Hamiltonian.
   *
   * @param e the matrix in front of ẋ, if there is one
   */
  record Structured(PortHamiltonian form, Optional<Matrix> e) implements Description {
    public Structured {
      int states = form.j().rows();
      e.ifPresent(matrix -> Shapes.requireShape("E", matrix, states, states, "to match J"));
    }
  }

  /** A proper quotient of polynomials, whose coefficients begin with the highest power of s. */
  record Fraction(List<Complex> numerator, List<Complex> denominator) {

    /** Drops leading zeros, so the zero polynomial is empty. */
    public Fraction {
      numerator = significant("numerator", numerator);
      denominator = significant("denominator", denominator);
      if (denominator.isEmpty()) {
        throw new InvalidInputException("a denominator is zero");
      }
      if (numerator.size() > denominator.size()) {
        throw Shapes.invalid(
            "the transfer function is improper: a numerator has degree %d and its denominator %d. "
                + "Split off the part that grows with s, such as a series inductance",
            numerator.size() - 1, denominator.size() - 1);
      }
    }

    private static List<Complex> significant(String name, List<Complex> coefficients) {
      if (!coefficients.stream().allMatch(value -> Double.isFinite(value.abs()))) {
        throw Shapes.invalid("a %s has NaN or infinity; every coefficient must be finite", name);
      }
      return coefficients.stream().dropWhile(value -> value.abs() == 0).toList();
    }
  }

  /**
   * A transfer function, entry by entry.
   *
   * @param entries one list for each output, with one fraction for each input
   */
  record Fractions(List<List<Fraction>> entries) implements Description {
    public Fractions {
      entries = entries.stream().map(List::copyOf).toList();
      if (entries.isEmpty()) {
        throw new InvalidInputException("the transfer function has no entries");
      }
      for (List<Fraction> row : entries) {
        requireSquare(entries.size(), row.size());
      }
    }
  }

  /** The transfer function D + Σ residues[k]/(s − poles[k]). Conjugates are not implied. */
  record PolesAndResidues(List<Complex> poles, List<Matrix> residues, Matrix d)
      implements Description {
    public PolesAndResidues {
      poles = List.copyOf(poles);
      residues = List.copyOf(residues);
      if (poles.size() != residues.size()) {
        throw Shapes.invalid("there are %d poles but %d residues", poles.size(), residues.size());
      }
      Matrix first = residues.isEmpty() ? d : residues.get(0);
      int ports = first.rows();
      requireSquare(ports, first.columns());
      Shapes.requireShape("D", d, ports, ports, "to match the residues");
      for (int k = 0; k < poles.size(); k++) {
        if (!Double.isFinite(poles.get(k).abs())) {
          throw Shapes.invalid("pole %d is NaN or infinite; every pole must be finite", k + 1);
        }
        Shapes.requireShape(
            "residue " + (k + 1), residues.get(k), ports, ports, "to match the first");
      }
    }
  }

  private static void requireSquare(int outputs, int inputs) {
    if (outputs != inputs || inputs == 0) {
      throw Shapes.invalid(
          "the transfer function has %d inputs and %d outputs; passivity needs a square model",
          inputs, outputs);
    }
  }
}
