package org.portham.core.response;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.AccurateSum;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.ExtendedMatrix;
import org.portham.core.algebra.Vectors;

/** T(s) = C(sI − A)⁻¹B + D at O(n²m) a point, after one O(n³) reduction of A. */
public final class FrequencyResponse {
  private static final int MOST_REFINEMENTS = 6;

  /** No physical model spans more, and grids that begin at the slowest pole must end. */
  private static final double WIDEST_RANGE = 1e60;

  /** The complex divisions of one state take as long as this many multiplications. */
  private static final long OVERHEAD = 20;

  /** The rounding of an eigenvector whose neighbours are a thousandth apart, with a reserve. */
  private static final double HIDDEN = 1e-11;

  /** A step of refinement this small leaves, squared, nothing but rounding. */
  private static final double CONVERGED = 1e-8;

  /** Refinement that gains less than this a step gives no estimate of its error. */
  private static final double SLOWEST_CONTRACTION = 0.5;

  /** A solve that is right to this share leaves room for a weakly reached pole to be less so. */
  private static final double RESOLVED = 1e-2;

  /**
   * A state in the model's coordinates.
   *
   * @param contraction the factor by which each step of refinement shrinks the error
   */
  public record RefinedState(Matrix state, double contraction) {
    public boolean converges() {
      return contraction < SLOWEST_CONTRACTION;
    }
  }

  private final Model model;
  private final Reduction reduction;
  private final ToDoubleFunction<Pole> inherited;
  private final Poles poles;
  private final Matrix reducedB;
  private final Matrix reducedC;
  private final double frequencyScale;
  private final double slowestRate;

  public FrequencyResponse(Model model, Algebra algebra) {
    this(model, Reduction.of(model.a(), algebra), pole -> 0, algebra);
  }

  private FrequencyResponse(
      Model model, Reduction reduction, ToDoubleFunction<Pole> inherited, Algebra algebra) {
    this.inherited = inherited;
    this.model = model;
    this.reduction = reduction;
    poles = new Poles(reduction, inherited);
    reducedB = algebra.multiply(resolvent().into(), model.b());
    reducedC = algebra.multiply(model.c(), resolvent().outOf());
    double radius = resolvent().eigenvalues().stream().mapToDouble(Complex::abs).max().orElse(0);
    double ofA = Math.max(radius, model.a().norm() / Math.sqrt(Math.max(1, model.states())));
    double ofPorts = Math.sqrt(model.b().norm() * model.c().norm());
    frequencyScale = ofA > 0 ? ofA : ofPorts > 0 ? ofPorts : 1;
    slowestRate =
        resolvent().eigenvalues().stream()
            .mapToDouble(Complex::abs)
            .filter(size -> size > 0)
            .min()
            .orElse(frequencyScale);
  }

  /** The response of a model with the same A and other ports, for no second reduction. */
  public FrequencyResponse withPorts(Model sameA, Algebra algebra) {
    return new FrequencyResponse(sameA, reduction, inherited, algebra);
  }

  /**
   * The same for an A that was computed from another.
   *
   * @param moved how far one rounding of the other's entries moves a pole
   */
  public FrequencyResponse inheriting(ToDoubleFunction<Pole> moved, Algebra algebra) {
    return new FrequencyResponse(model, reduction, moved, algebra);
  }

  public Model model() {
    return model;
  }

  public Resolvent resolvent() {
    return reduction.resolvent();
  }

  /** B in Schur coordinates. */
  public Matrix reducedB() {
    return reducedB;
  }

  /** C in Schur coordinates. */
  public Matrix reducedC() {
    return reducedC;
  }

  /** About the fastest rate in the model; always positive. */
  public double frequencyScale() {
    return frequencyScale;
  }

  /** The modulus of the smallest pole that is not zero; always positive. */
  public double slowestRate() {
    return Math.max(slowestRate, frequencyScale / WIDEST_RANGE);
  }

  /** The same without the poles that rounding cannot tell from zero. */
  public double slowestResolvedRate() {
    return Math.max(poles.slowestRate().orElse(frequencyScale), frequencyScale / WIDEST_RANGE);
  }

  /** About the multiplications of one evaluation, with a few for the overhead of each state. */
  public long costOfPoint() {
    return (resolvent().entries() + OVERHEAD * resolvent().eigenvalues().size() + 1)
        * (model.ports() + 1);
  }

  public Poles poles() {
    return poles;
  }

  /** The eigenvalues of A. The reduction of a complex model also has their conjugates. */
  public List<Complex> polesOfModel(Algebra algebra) {
    return model.a().isReal() ? resolvent().eigenvalues() : algebra.eigenvalues(model.a());
  }

  /** Whether the ports fail, to within rounding, to reach this pole or to see it. */
  public boolean isHidden(Complex pole) {
    Resolvent.Eigenspace space = resolvent().eigenspace(pole, 1);
    return model.ports() > 0
        && (space.left().adjoint().times(model.b()).norm() <= HIDDEN * model.b().norm()
            || model.c().times(space.right()).norm() <= HIDDEN * model.c().norm());
  }

  /** (sI − A)⁻¹B in Schur coordinates. */
  public Matrix states(Complex s) {
    return resolvent().solveReduced(s, reducedB);
  }

  /** (sI − A)⁻ᴴCᴴ·inputs in Schur coordinates. */
  public Matrix costates(Complex s, Matrix inputs) {
    return resolvent().solveReducedAdjoint(s, inputs.adjoint().times(reducedC).adjoint());
  }

  /** T(s), from {@link #states} at s. */
  public Matrix transfer(Matrix states) {
    return reducedC.times(states).plus(model.d());
  }

  /**
   * T(s) free of the reduction's rounding and not yet rounded itself, so that a small Hermitian
   * part survives beside a large skew one. Cx + D + yᴴ(B − (sI − A)x) is wrong only by the product
   * of the errors of x and y.
   */
  public ExtendedMatrix extendedTransfer(Complex s) {
    Matrix inputs = Matrix.identity(model.ports());
    Matrix costates = resolvent().outOf().times(costates(s, inputs)).adjoint();
    ExtendedMatrix transfer = ExtendedMatrix.of(Matrix.zeros(model.ports(), 0));
    for (int j = 0; j < model.ports(); j++) {
      Matrix input = inputs.column(j);
      Matrix state = refine(s, input).state();
      transfer =
          transfer.beside(
              new AccurateSum(model.ports())
                  .add(model.c(), state)
                  .add(model.d(), input)
                  .add(costates, PortPower.residual(model, s, input, state))
                  .extended());
    }
    return transfer;
  }

  /**
   * Iterative refinement of the state for one input, against A itself and in extended precision.
   */
  public RefinedState refine(Complex s, Matrix input) {
    Matrix state = resolvent().outOf().times(resolvent().solveReduced(s, reducedB.times(input)));
    double size = state.norm();
    double contraction = 0;
    double step = size;
    for (int count = 0;
        count < MOST_REFINEMENTS && step > CONVERGED * size && contraction < SLOWEST_CONTRACTION;
        count++) {
      Matrix correction = resolvent().solve(s, PortPower.residual(model, s, input, state));
      contraction = Math.max(contraction, correction.norm() / step);
      step = correction.norm();
      state = state.plus(correction);
    }
    return new RefinedState(state, contraction);
  }

  /**
   * Whether the reduction can be trusted at s, on the states that this one involves. Within its own
   * rounding of a pole it cannot, even if the ports barely reach that pole and refinement seems to
   * converge.
   */
  public boolean resolves(Complex s, Matrix state) {
    Matrix generic = Vectors.generic(model.states());
    Matrix force =
        Matrix.generate(
            model.states(), 1, (i, j) -> state.get(i, 0).abs() > 0 ? generic.real(i, 0) : 0);
    Matrix solved = resolvent().solve(s, force);
    Matrix residual =
        new AccurateSum(model.states())
            .add(force, new Complex(1, 0))
            .add(model.a(), solved)
            .add(solved, s.times(-1))
            .value();
    return resolvent().solve(s, residual).norm() <= RESOLVED * solved.norm();
  }

  /**
   * What a further step of refinement would change in the signal's {@link PortPower}. That is wrong
   * by the product of the errors of state and costate, which counts beside a pole.
   */
  public double errorOfPower(Complex s, PortPower.Signal signal) {
    Matrix step =
        resolvent().solve(s, PortPower.residual(model, s, signal.input(), signal.state()));
    Matrix explained =
        new AccurateSum(model.states()).add(model.a(), step).add(step, s.times(-1)).value();
    return 2
        * Vectors.inner(signal.input(), model.c().times(step))
            .plus(Vectors.inner(signal.costate(), explained))
            .abs();
  }
}
