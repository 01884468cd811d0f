package org.portham.core.realization;

import java.util.List;
import java.util.Locale;
import org.portham.api.Bracket;
import org.portham.api.Certificate;
import org.portham.api.Model;
import org.portham.api.Verification;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.coordinates.PreparedModel;
import org.portham.core.margin.BracketCheck;
import org.portham.core.margin.MarginProblem;
import org.portham.core.response.ResponseChange;

/**
 * Checks every claim of a certificate against its model, with no solver and no eigenproblem of H.
 */
public final class Verifier {
  /** The checks, and the change of the response that one of them measured. */
  record Outcome(Verification verification, ResponseChange change) {}

  private final Context context;
  private final Goal goal;
  private final TransferCheck transfer;
  private final SimilarityCheck similarity;
  private final RadiusCheck radius;
  private final BracketCheck.Witness witness;

  /** For any number of certificates with this bracket. */
  Verifier(Model model, Bracket bracket, Context context) {
    this.context = context;
    Algebra algebra = Algebra.of(context);
    PreparedModel prepared = PreparedModel.of(model, context);
    goal = Goal.of(bracket, prepared.working().model());
    transfer = new TransferCheck(prepared, bracket.lower() > 0, context);
    similarity = new SimilarityCheck(prepared, algebra);
    BracketCheck brackets = new BracketCheck(MarginProblem.of(model, context));
    witness = brackets.upperWitness(bracket);
    radius = new RadiusCheck(brackets, goal, algebra);
  }

  public static Verification verify(Model model, Certificate certificate, Context context) {
    Model realized = certificate.realized();
    if (realized.states() == model.states() && realized.ports() == model.ports()) {
      return new Verifier(model, certificate.bracket(), context).run(certificate).verification();
    }
    String finding =
        String.format(
            Locale.ROOT,
            "the result has %d states and %d ports, the model %d and %d",
            realized.states(),
            realized.ports(),
            model.states(),
            model.ports());
    return new Verification(List.of(new Verification.Check("size", false, finding)));
  }

  Goal goal() {
    return goal;
  }

  Outcome run(Certificate certificate) {
    context.progress("checking the result");
    TransferCheck.Outcome response =
        transfer.of(certificate.realized(), certificate.transformation());
    List<Verification.Check> checks =
        List.of(
            StructureCheck.of(certificate),
            radius.isReached(certificate),
            new Verification.Check(
                "transfer-function",
                response.holds(),
                String.format(
                    Locale.ROOT,
                    "the transfer functions differ by %s%.1e of the gain, at %.3g rad/s",
                    response.holds() ? "at most " : "",
                    response.change().relative(),
                    response.change().omega())),
            similarity.of(certificate),
            radius.upperBound(witness),
            radius.optimality(certificate, witness));
    return new Outcome(new Verification(checks), response.change());
  }
}
