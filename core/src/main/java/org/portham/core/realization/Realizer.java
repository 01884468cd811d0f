package org.portham.core.realization;

import java.util.Locale;
import java.util.stream.Collectors;
import org.portham.api.Certificate;
import org.portham.api.Margin;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.NotPassiveException;
import org.portham.api.PortHamiltonian;
import org.portham.api.Realization;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;
import org.portham.api.Verification;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;

/** Builds the most robust port-Hamiltonian realization and returns it only if it verifies. */
public record Realizer(Context context) {

  public Realization realize(Model model, Margin margin) {
    if (margin.verdict() == Verdict.NOT_PASSIVE) {
      throw new NotPassiveException(margin);
    }
    Algebra algebra = new Algebra(context.backend());
    RobustCoordinates.Stage stage = new RobustCoordinates(model, margin.bracket(), context).find();
    PortHamiltonian form = PortHamiltonian.split(stage.coordinates().model());
    Matrix t = stage.coordinates().transformation();
    Certificate certificate =
        new Certificate(
            form.toModel(),
            form,
            t,
            Algebra.finite(algebra.gram(t)),
            Math.max(0, stage.level() / 2),
            margin.bracket());
    Verifier.Outcome outcome = new Verifier(model, certificate, context).run();
    Realization realization =
        new Realization(
            margin.withWork(context.work()),
            certificate,
            outcome.transferError(),
            condition(t, algebra));
    if (!outcome.verification().passed()) {
      throw new UnreliableResultException(
          explain(margin, stage, outcome.verification()), realization);
    }
    return realization;
  }

  private static double condition(Matrix t, Algebra algebra) {
    return t.rows() == 0
        ? 1
        : algebra.spectralNorm(t)
            * algebra.spectralNorm(algebra.divideByUpper(Matrix.identity(t.rows()), t));
  }

  private static String explain(
      Margin margin, RobustCoordinates.Stage stage, Verification verification) {
    String faults =
        verification.checks().stream()
            .filter(check -> !check.passed())
            .map(Verification.Check::finding)
            .collect(Collectors.joining("; "));
    return String.format(
        Locale.ROOT,
        "%s. The best attempt has a least dissipation eigenvalue of %.9g, and %s",
        margin.verdict() == Verdict.PASSIVE
            ? "The margin is zero, and no port-Hamiltonian form passed its check"
            : "No realization passed its check as optimal",
        stage.level() / 2,
        faults);
  }
}
