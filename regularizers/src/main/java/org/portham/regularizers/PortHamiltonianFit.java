package org.portham.regularizers;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Embedding;

/**
 * Half the squared distance to the nearest model that has the storage matrix TᵀT and, in the
 * coordinates T·x, the dissipation LᵀL. The skew part, which Gillis and Sharma's form also varies,
 * has a closed form here, the {@link Frame}'s least change. T moves by (I + E)·T, since its scale
 * matters only relatively.
 */
final class PortHamiltonianFit implements Lbfgs.Point<PortHamiltonianFit> {

  /**
   * What stays fixed.
   *
   * @param model real, with ‖𝒮‖ about one
   * @param embedded whether the model embeds a complex one, whose symmetry the steps must keep
   * @param penalty the weight of Σ XⱼⱼX⁻¹ⱼⱼ, a condition number that no choice of units changes;
   *     the infimum often lies at a singular T, which would prove nothing once rounded
   */
  record Setting(Model model, boolean embedded, double penalty, Algebra algebra) {}

  private final Setting setting;
  private final Matrix t;
  private final Matrix l;
  private final Frame frame;
  private final Matrix change;
  private final double value;
  private final double[] gradient;

  /** The point whose dissipation is the semidefinite part of what T gives, raised off zero. */
  static PortHamiltonianFit startingAt(Setting setting, Matrix t) {
    Algebra algebra = setting.algebra;
    Frame frame = new Frame(setting.model, t, algebra);
    Matrix dissipation =
        algebra.multiply(frame.u, frame.dissipation(), frame.u.adjoint()).hermitianPart();
    Matrix negative = algebra.negativePart(dissipation);
    // A zero row of L has no gradient, and would stay zero.
    Matrix wanted =
        dissipation
            .minus(negative)
            .plusIdentity(1e-3 * negative.norm() / dissipation.rows() + 1e-14 * dissipation.norm());
    return new PortHamiltonianFit(
        setting, t, algebra.nearlyCholesky(wanted).orElse(wanted.times(0)));
  }

  private PortHamiltonianFit(Setting setting, Matrix t, Matrix l) {
    this.setting = setting;
    this.t = t;
    this.l = l;
    Algebra algebra = setting.algebra;
    int n = t.rows();
    frame = new Frame(setting.model, t, algebra);
    Matrix turned = algebra.multiply(l, frame.u);
    change = frame.leastChange(algebra.gram(turned).minus(frame.dissipation()));
    // The multiplier of the constraint on the dissipation, of which the change is a scaling.
    double[] sigma = frame.sigma;
    Matrix multiplier =
        Matrix.generate(
                sigma.length, sigma.length, (i, j) -> change.real(i, j) * sigma[j] / sigma[i])
            .hermitianPart();
    Matrix repaired = frame.transformed(frame.system.plus(change));
    Matrix ofBasis =
        algebra
            .multiply(repaired.adjoint(), multiplier)
            .minus(algebra.multiply(multiplier, repaired.adjoint()));
    Matrix left = frame.u.block(0, 0, n, n);
    Matrix inverse =
        algebra.multiply(
            Algebra.scaleColumns(left, Arrays.stream(sigma, 0, n).map(s -> 1 / s).toArray()),
            frame.v.block(0, 0, n, n).adjoint());
    Matrix weighted = Algebra.scaleColumns(t, columnNorms(inverse));
    Matrix weightedInverse = Algebra.scaleColumns(inverse, columnNorms(t));
    value = Math.pow(change.norm(), 2) / 2 + setting.penalty * Math.pow(weighted.norm(), 2);
    Matrix ofT =
        algebra
            .multiply(left, ofBasis.block(0, 0, n, n), left.adjoint())
            .plus(
                algebra
                    .gram(weighted.adjoint())
                    .minus(algebra.gram(weightedInverse.adjoint()))
                    .times(2 * setting.penalty));
    Matrix ofL = algebra.multiply(turned, multiplier, frame.u.adjoint()).times(2);
    gradient = Arrays.copyOf(symmetric(ofT).toColumnMajor(), n * n + l.rows() * l.columns());
    System.arraycopy(symmetric(ofL).toColumnMajor(), 0, gradient, n * n, gradient.length - n * n);
  }

  Matrix factor() {
    return t;
  }

  /** Δ𝒮. */
  Matrix change() {
    return frame.outOfFrame(change);
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double[] gradient() {
    return gradient;
  }

  @Override
  public PortHamiltonianFit moved(double[] step) {
    int n = t.rows();
    Matrix e = Matrix.ofColumnMajor(n, n, Arrays.copyOf(step, n * n));
    Matrix next =
        l.plus(
            Matrix.ofColumnMajor(
                l.rows(), l.columns(), Arrays.copyOfRange(step, n * n, step.length)));
    return new PortHamiltonianFit(setting, t.plus(setting.algebra.multiply(e, t)), next);
  }

  private static double[] columnNorms(Matrix matrix) {
    return IntStream.range(0, matrix.columns()).mapToDouble(j -> matrix.column(j).norm()).toArray();
  }

  private Matrix symmetric(Matrix matrix) {
    return setting.embedded ? Embedding.embed(Embedding.extract(matrix)) : matrix;
  }
}
