package org.portham.core.realization;

import static org.portham.core.algebra.Algebra.moduli;
import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.portham.api.Bracket;
import org.portham.api.Certificate;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.Verification;
import org.portham.api.Verification.Check;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Vectors;
import org.portham.core.coordinates.Dissipation;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.margin.BracketCheck;
import org.portham.core.margin.MarginProblem;

/**
 * Checks every claim of a certificate against its model, with no solver and no eigenproblem of H.
 */
public final class Verifier {

  /**
   * T is rounded and may be a product of several ill-conditioned factors, so this is far above ε.
   */
  private static final double SIMILARITY = 1e-9;

  /** The checks, and the transfer error that one of them measured. */
  public record Outcome(Verification verification, double transferError) {}

  private final Model model;
  private final Certificate certificate;
  private final Context context;
  private final Algebra algebra;

  public Verifier(Model model, Certificate certificate, Context context) {
    this.model = model;
    this.certificate = certificate;
    this.context = context;
    this.algebra = Algebra.of(context);
  }

  public Outcome run() {
    Model realized = certificate.realized();
    if (realized.states() != model.states() || realized.ports() != model.ports()) {
      String finding =
          "the result has "
              + realized.states()
              + " states and "
              + realized.ports()
              + " ports, the model "
              + model.states()
              + " and "
              + model.ports();
      return new Outcome(new Verification(List.of(new Check("size", false, finding))), Double.NaN);
    }
    PreparedModel prepared = PreparedModel.of(model, context);
    context.progress("checking the result");
    Goal goal = Goal.of(certificate.bracket(), prepared.working().model());
    TransferCheck.Outcome transfer = new TransferCheck(prepared, certificate, algebra).compare();
    BracketCheck brackets = new BracketCheck(MarginProblem.of(model, context));
    BracketCheck.Witness witness = brackets.upperWitness(certificate.bracket());
    List<Check> checks =
        List.of(
            structure(),
            radius(goal),
            new Check(
                "transfer-function",
                transfer.isAccepted(),
                "the transfer functions differ by "
                    + brief(transfer.error())
                    + " (at most "
                    + brief(transfer.allowed())
                    + ")"),
            transformation(prepared.working().transformation()),
            upperBound(witness),
            optimality(goal, brackets.isPlausible(certificate.bracket(), witness)));
    return new Outcome(new Verification(checks), transfer.error());
  }

  private Check structure() {
    List<String> faults = new ArrayList<>(certificate.form().symmetryFaults(0));
    if (!certificate.form().isNormalized()) {
      faults.add("Q is not the identity");
    } else {
      Model built = certificate.form().toModel();
      Model realized = certificate.realized();
      double ofPorts = built.b().norm() + built.c().norm();
      if (built.a().minus(realized.a()).norm() > 4 * EPSILON * built.a().norm()
          || built.b().minus(realized.b()).norm() + built.c().minus(realized.c()).norm()
              > 4 * EPSILON * ofPorts
          || built.d().minus(realized.d()).norm() > 4 * EPSILON * built.d().norm()) {
        faults.add("A, B, C, D disagree with J, R, G, P, S, N");
      }
    }
    return new Check(
        "structure",
        faults.isEmpty(),
        faults.isEmpty() ? "the matrices have port-Hamiltonian form" : String.join("; ", faults));
  }

  private Check radius(Goal goal) {
    double claimed = 2 * certificate.radius();
    Dissipation dissipation = new Dissipation(certificate.form(), algebra);
    // The gap allows for another back end's rounding.
    boolean reached =
        claimed > 0
            ? dissipation.exceeds(claimed - goal.gap())
            : claimed == 0 && dissipation.reaches(0);
    return new Check(
        "radius",
        reached,
        "the dissipation matrix "
            + (reached ? "reaches" : "does not reach")
            + " the radius "
            + precise(certificate.radius()));
  }

  private Check transformation(Matrix working) {
    Matrix t = certificate.transformation();
    Model realized = certificate.realized();
    Matrix states = Matrix.identity(model.states());
    Matrix ports = Matrix.identity(model.ports());
    // The user's states each have their own unit; the working coordinates tell how large it is.
    double[] units =
        IntStream.range(0, model.states()).mapToDouble(j -> 1 / working.column(j).norm()).toArray();
    Matrix scaled = Algebra.scaleColumns(t, units);
    double error =
        DoubleStream.of(
                mismatch(t, Algebra.scaleColumns(model.a(), units), realized.a(), scaled),
                mismatch(t, model.b(), realized.b(), ports),
                mismatch(ports, Algebra.scaleColumns(model.c(), units), realized.c(), scaled),
                mismatch(
                    scaled.adjoint(), scaled, certificate.storage().scale(units, units), states))
            .max()
            .orElseThrow();
    boolean holds =
        error
                <= (certificate.bracket().lower() > 0
                    ? SIMILARITY
                    : TransferCheck.ALLOWED_ON_BOUNDARY)
            && algebra.solve(t, Vectors.generic(t.rows())).isPresent();
    return new Check(
        "transformation",
        holds,
        (holds ? "T maps" : "T does not map")
            + " the model to the result with X = T'T (residual "
            + brief(error)
            + ")");
  }

  /** ‖PQ − RS‖ relative to the size of the terms. */
  private double mismatch(Matrix p, Matrix q, Matrix r, Matrix s) {
    Matrix spread = Matrix.generate(q.columns(), 1, (i, j) -> 1 / Math.sqrt(q.columns()));
    Matrix size =
        moduli(p).times(moduli(q).times(spread)).plus(moduli(r).times(moduli(s).times(spread)));
    return algebra.multiply(p, q).minus(algebra.multiply(r, s)).norm()
        / (size.norm() + Double.MIN_NORMAL);
  }

  private Check upperBound(BracketCheck.Witness witness) {
    Bracket bracket = certificate.bracket();
    boolean holds = witness.holds();
    return new Check(
        "upper-bound",
        holds,
        "the saved limit "
            + (holds ? "proves" : "does not prove")
            + " that no realization exceeds the radius "
            + precise(bracket.upper() / 2));
  }

  private Check optimality(Goal goal, boolean plausible) {
    if (!plausible) {
      return new Check(
          "optimality",
          false,
          "the saved bracket is too wide to show anything, or the model contradicts its lower end");
    }
    Bracket bracket = certificate.bracket();
    double level = 2 * certificate.radius();
    boolean holds =
        level >= bracket.lower() - goal.slack() && level <= bracket.upper() + goal.slack();
    String distance =
        bracket.lower() > 0
            ? "a relative " + brief(1 - level / bracket.upper())
            : brief((bracket.upper() - level) / 2);
    return new Check(
        "optimality",
        holds,
        "the radius is "
            + distance
            + " below that bound"
            + (holds ? "" : ", which the saved bracket does not allow"));
  }

  private static String brief(double value) {
    return String.format(Locale.ROOT, "%.1e", value);
  }

  private static String precise(double value) {
    return String.format(Locale.ROOT, "%.9g", value);
  }
}
