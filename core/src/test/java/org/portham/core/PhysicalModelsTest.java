package org.portham.core;

import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.portham.api.Monitor;
import org.portham.testkit.internal.judge.Outcome;
import org.portham.testkit.internal.judge.Trial;
import org.portham.testkit.internal.physical.Family;

/** Engineers' models, passive or with a small planted violation, judged in higher precision. */
class PhysicalModelsTest {
  private static final Portham PORTHAM = SimpleSolver.PORTHAM;

  @Property(seed = "10", tries = 72)
  void noAnswerIsWrongOrMissing(
      @ForAll Family family, @ForAll @LongRange(min = 0, max = 2000) long seed) {
    Outcome outcome = run(PORTHAM, family, seed);
    assertTrue(outcome.grade() == Outcome.Grade.NOT_OPTIMAL || outcome.isRight(), outcome::reason);
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource({
    "DIVIDED_CIRCUIT, 194, a dip behind a port that loses nothing",
    "DIVIDED_CIRCUIT, 304, noise beside two poles at zero",
    "DIVIDED_CIRCUIT, 317, a pole whose correction is small by chance",
    "DIVIDED_CIRCUIT, 762, a pole at zero with no residual",
    "DIVIDED_CIRCUIT, 1193, a frequency within the rounding of a weakly reached pole",
    "DIVIDED_CIRCUIT, 29, a pencil that is singular at the slowest scale",
    "CIRCUIT, 12, a pole at zero that is computed as 1e-19",
    "CIRCUIT, 393, a hidden pole at zero that spoils the costate",
    "CIRCUIT, 674, a pole that the rounding of the owner's A explains",
    "BEAM, 108, rigid-body modes that rounding makes unstable",
    "BEAM, 396, more idle ports than the deflation has left",
    "SPRINGS, 420, an error that shows only at the peak of a sharp resonance",
    "SPRINGS, 917, a peak that the usual added loss would lower",
    "RESIDUES, 100, a radius that a factorization in doubles overstates",
    "RESIDUES, 414, a band below the rounding of the gain",
    "THERMAL, 9, a radius whose X no doubles can hold",
    "SPRINGS, 1080, an X that doubles measure above the bound",
    "FIT, 96, a radius far below the gain"
  })
  void aHardCaseIsRight(Family family, long seed, String what) {
    Outcome outcome = run(PORTHAM.withBackend("lapack"), family, seed);
    assertTrue(outcome.isRight(), () -> what + ": " + outcome.reason());
  }

  private static Outcome run(Portham portham, Family family, long seed) {
    Portham quiet = portham.withMonitor(Monitor.SILENT);
    return new Trial(quiet::check, quiet::realize, quiet::radius).run(family.generate(seed));
  }
}
