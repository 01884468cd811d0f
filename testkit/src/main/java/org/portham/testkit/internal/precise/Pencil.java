package org.portham.testkit.internal.precise;

import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.PortHamiltonian;

/** A real system as Eẋ = Ax + Bu, y = Cx + Du, evaluated from its owner's own entries. */
public final class Pencil {
  /** The relative error of rounding to a double. */
  public static final double ROUNDING = 0x1p-53;

  /** Enough for a double pole, to which Newton's method only halves its distance in each step. */
  private static final int MOST_STEPS = 40;

  private final Part e;
  private final Part a;
  private final Part b;
  private final Part c;
  private final Part d;

  /** A matrix, and for each entry the sum of the moduli of the terms that it was made from. */
  private record Part(WideMatrix value, Matrix terms) {
    static Part of(Matrix matrix) {
      WideMatrix value = WideMatrix.of(matrix);
      return new Part(value, value.moduli());
    }

    Part plus(Matrix other) {
      Part added = of(other);
      return new Part(value.plus(added.value), terms.plus(added.terms));
    }

    Part times(Matrix right) {
      Part factor = of(right);
      return new Part(value.times(factor.value), terms.times(factor.terms));
    }
  }

  private Pencil(Part e, Part a, Part b, Part c, Part d) {
    this.e = e;
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }

  /**
   * The pencil of a real system.
   *
   * @throws IllegalArgumentException for polynomial fractions
   */
  public static Pencil of(Description description) {
    if (description instanceof Description.StateSpace plain) {
      return of(Matrix.identity(plain.model().states()), plain.model());
    }
    if (description instanceof Description.Descriptor descriptor) {
      return of(descriptor.e(), descriptor.model());
    }
    if (description instanceof Description.PolesAndResidues fit) {
      return of(new Description.StateSpace(modalForm(fit)));
    }
    if (!(description instanceof Description.Structured structured)) {
      throw new IllegalArgumentException("Polynomial fractions cannot be judged");
    }
    PortHamiltonian form = structured.form();
    return new Pencil(
        Part.of(structured.e().orElseGet(() -> Matrix.identity(form.j().rows()))),
        Part.of(form.j()).plus(form.r().negate()).times(form.q()),
        Part.of(form.g()).plus(form.p().negate()),
        Part.of(form.g().adjoint()).plus(form.p().adjoint()).times(form.q()),
        Part.of(form.s()).plus(form.n()));
  }

  private static Pencil of(Matrix e, Model model) {
    return new Pencil(
        Part.of(e), Part.of(model.a()), Part.of(model.b()), Part.of(model.c()), Part.of(model.d()));
  }

  /** The real realization that vector fitting writes, with no rounding. Poles come in pairs. */
  public static Model modalForm(Description.PolesAndResidues fit) {
    int m = fit.d().rows();
    Matrix one = Matrix.identity(m);
    Matrix a = Matrix.zeros(0, 0);
    Matrix b = Matrix.zeros(0, m);
    Matrix c = Matrix.zeros(m, 0);
    for (int k = 0; k < fit.poles().size(); k++) {
      Matrix decay = one.times(fit.poles().get(k).real());
      double omega = fit.poles().get(k).imaginary();
      Matrix residue = fit.residues().get(k);
      if (omega == 0) {
        a = Matrix.blockDiagonal(a, decay);
        b = b.above(one);
        c = c.beside(residue.realPart());
      } else if (omega > 0) {
        a =
            Matrix.blockDiagonal(
                a, Matrix.blocks(decay, one.times(omega), one.times(-omega), decay));
        b = b.above(one.times(2)).above(Matrix.zeros(m, m));
        c = c.beside(residue.realPart()).beside(residue.imaginaryPart());
      }
    }
    return new Model(a, b, c, fit.d());
  }

  /** The nearest matrices of doubles. */
  public Description.Descriptor rounded() {
    return new Description.Descriptor(
        e.value.rounded(),
        new Model(a.value.rounded(), b.value.rounded(), c.value.rounded(), d.value.rounded()));
  }

  /** T(s) without its rounding, at half the cost. Empty on a pole. */
  public Optional<WideMatrix> valueAt(Complex s) {
    return factor(s).map(lu -> c.value.times(lu.solve(b.value)).plus(d.value));
  }

  /** T(s). Empty on a pole. */
  public Optional<Response> responseAt(Complex s) {
    return factor(s)
        .map(
            lu -> {
              WideMatrix states = lu.solve(b.value);
              Matrix right = states.moduli();
              Matrix left = lu.solveLeft(c.value).moduli();
              Matrix terms =
                  left.times(termsAt(s, right).plus(b.terms))
                      .plus(c.terms.times(right))
                      .plus(d.terms);
              // An entry that the pattern of A fixes at zero has only our own arithmetic's error.
              double own = ROUNDING * c.terms.norm() * right.norm();
              return new Response(
                  c.value.times(states).plus(d.value),
                  Matrix.generate(
                      terms.rows(),
                      terms.columns(),
                      (i, j) -> ROUNDING * (terms.real(i, j) + own)));
            });
  }

  /** γ(ξ, ω), the least eigenvalue of T + Tᴴ − ξI at s = iω − ξ/2. ω may be infinite. */
  public Measured gamma(double xi, double omega) {
    Optional<Response> response =
        Double.isInfinite(omega)
            ? Optional.of(new Response(d.value, d.terms.times(ROUNDING)))
            : responseAt(new Complex(-xi / 2, omega));
    return response.map(at -> at.leastPower().minus(xi)).orElse(Measured.UNKNOWN);
  }

  /** Every pole, with an error of about one rounding of the largest. */
  public Poles poles() {
    WideLu lu = WideLu.of(e.value).orElseThrow(() -> new IllegalStateException("E is singular"));
    List<Complex> rough = RoughEigenvalues.of(lu.solve(a.value).rounded());
    return new Poles(rough, this);
  }

  /**
   * −2 Re λ for the pole λ that two-sided inverse iteration reaches from the guess.
   *
   * @param nudge a step small enough to keep to the same pole, taken if the guess is exact
   */
  Measured poleNear(Complex guess, double nudge) {
    int n = e.terms.rows();
    // Any start will do that no symmetry of a model makes orthogonal to a mode.
    WideMatrix right = WideMatrix.of(Matrix.generate(n, 1, (i, j) -> StrictMath.sin(1 + i * i)));
    WideMatrix left = right.transpose();
    Complex pole = guess;
    Measured found = Measured.UNKNOWN;
    for (int step = 0; step < MOST_STEPS; step++) {
      Optional<WideLu> lu = factor(pole);
      if (lu.isEmpty()) {
        if (step > 0) {
          break;
        }
        pole = pole.plus(new Complex(nudge, 0));
        continue;
      }
      // Two rounds on one factorization, so that the vectors are good from the first step.
      right = unit(lu.get().solve(e.value.times(right)));
      left = unit(lu.get().solveLeft(left.times(e.value)));
      left = unit(lu.get().solveLeft(left.times(e.value)));
      WideMatrix image = lu.get().solve(e.value.times(right));
      WideMatrix weights = left.times(e.value);
      Complex overlap = weights.times(image).rounded().get(0, 0);
      Complex error = weights.times(right).rounded().get(0, 0).over(overlap);
      double rounding =
          ROUNDING
              * left.moduli().times(termsAt(pole, image.moduli())).real(0, 0)
              / RoughEigenvalues.size(overlap);
      double distance = RoughEigenvalues.size(error);
      if (!Double.isFinite(rounding + distance)) {
        break;
      }
      pole = pole.minus(error);
      right = unit(image);
      found = new Measured(-2 * pole.real(), 2 * Math.max(rounding, distance));
      if (distance <= Math.max(rounding, ROUNDING * nudge)) {
        break;
      }
    }
    return found;
  }

  private static WideMatrix unit(WideMatrix vector) {
    Matrix rounded = vector.rounded();
    return WideMatrix.of(rounded.times(1 / rounded.norm()));
  }

  private Optional<WideLu> factor(Complex s) {
    return WideLu.of(a.value.negate().plus(s, e.value));
  }

  /** (|A| + |s||E|)·right. */
  private Matrix termsAt(Complex s, Matrix right) {
    return a.terms.times(right).plus(e.terms.times(right).times(RoughEigenvalues.size(s)));
  }
}
