package org.portham.core.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Bracket;
import org.portham.api.Complex;
import org.portham.api.Conversion;
import org.portham.api.Description.PolesAndResidues;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Monitor;
import org.portham.api.Passivity;
import org.portham.api.PassivityIndex;
import org.portham.api.PassivityIndices;
import org.portham.api.Survey;
import org.portham.api.SystemKind;
import org.portham.api.Verdict;
import org.portham.api.spi.Context;
import org.portham.core.Portham;
import org.portham.core.SimpleSolver;
import org.portham.core.conversion.transfer.ResidueModes;
import org.portham.core.modal.ModalForm;
import org.portham.linalg.ejml.EjmlProvider;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.internal.physical.Family;

/** The answers from poles and residues against those of the dense model, on fits that are small. */
class FitAnswersTest {
  private static final Portham DENSE = SimpleSolver.PORTHAM.withMonitor(Monitor.SILENT);

  /** Passive, with a dip, or unstable; over up to nine decades, and a third with D = 0. */
  @Property(seed = "20", tries = 40)
  void engineersFitsGetTheSameCheck(@ForAll @IntRange(min = 0, max = 2000) int seed) {
    assertSameCheck(Family.RESIDUES.generate(seed).description(), 1);
  }

  /** With D = 0 and residues of rank one, some input loses almost nothing over decades. */
  @ParameterizedTest
  @ValueSource(ints = {20, 58, 119, 134, 158, 198, 359, 414, 422})
  void soDoFitsThatAreLosslessToRounding(int seed) {
    engineersFitsGetTheSameCheck(seed);
  }

  @Property(seed = "21", tries = 24)
  void everyKindAndUnitGetsTheSameCheckAndIndices(
      @ForAll long seed,
      @ForAll boolean complex,
      @ForAll boolean waves,
      @ForAll boolean strong,
      @ForAll @IntRange(min = 0, max = 10) int decades) {
    RandomMatrices random = complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
    double top = Math.pow(10, decades);
    LinearSystem system =
        Resonances.of(4, 2, top, strong ? 1 : 0.15, random)
            .withKind(waves ? Resonances.WAVES : SystemKind.IMPEDANCE);
    double unit = seed % 2 == 0 ? 1 : top;
    assertSameCheck(system, unit);
    PassivityIndices expected = DENSE.withFrequencyUnit(unit).indices(system);
    PassivityIndices found = answers(system, unit).indices();
    assertSameIndex(expected.input(), found.input());
    assertSameIndex(expected.output(), found.output());
    assertSameIndex(expected.relative(), found.relative());
  }

  /** A capacitor, or a lossless tank, beside a passive fit. Only a positive one is passive. */
  @ParameterizedTest
  @CsvSource({
    "0, 1e9, PASSIVE",
    "0, -1e3, NOT_PASSIVE",
    "3e9, 1e9, PASSIVE",
    "3e9, -1e3, NOT_PASSIVE"
  })
  void aPoleOnTheAxisIsJudgedByItsResidue(double omega, double residue, Verdict verdict) {
    PolesAndResidues fit = Resonances.of(3, 2, 1e10, 0.1, RandomMatrices.real(3));
    LinearSystem system = Resonances.plus(fit, new Complex(0, omega), Matrix.diagonal(residue, 0));
    assertEquals(verdict, assertSameCheck(system, 1).verdict());
  }

  /**
   * The rounding of the pole at 10 GHz, or of the strong port, must not excuse the weak port's dip.
   */
  @Test
  void aShallowDipBesideAnUndampedPoleAndAStrongPortIsAViolation() {
    PolesAndResidues weak =
        new PolesAndResidues(
            List.of(new Complex(-1, 0)),
            List.of(Matrix.diagonal(0, -1.001e-12)),
            Matrix.diagonal(1e6, 1e-12));
    Passivity found =
        assertSameCheck(Resonances.plus(weak, new Complex(0, 6e10), Matrix.diagonal(1e10, 0)), 1);
    assertEquals(Verdict.NOT_PASSIVE, found.verdict());
    assertEquals(Math.sqrt(0.001), found.bands().get(0).to(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"false, 1, 0", "false, -1, 0", "false, 1, 0.3", "true, 1, 0"})
  void aTermInSGetsTheSameVerdictAndBands(boolean waves, double diagonal, double skew) {
    PolesAndResidues fit = Resonances.of(3, 2, 1e3, 0.1, RandomMatrices.real(4));
    Matrix slope = Matrix.of(new double[] {diagonal, skew}, new double[] {-skew, 2}).times(1e-4);
    LinearSystem system =
        new PolesAndResidues(fit.poles(), fit.residues(), fit.d(), slope)
            .withKind(waves ? Resonances.WAVES : SystemKind.IMPEDANCE);
    assertEquals(waves || skew != 0, !assertSameCheck(system, 1).bands().isEmpty());
  }

  private static Passivity assertSameCheck(LinearSystem system, double unit) {
    Passivity expected = DENSE.withFrequencyUnit(unit).check(system);
    Passivity found = answers(system, unit).check();
    Bracket dense = expected.margin().bracket();
    Bracket bracket = found.margin().bracket();
    String both = dense + " and " + bracket;
    assertEquals(expected.verdict(), found.verdict(), both);
    assertEquals(expected.stable(), found.stable());
    // The dense model has been rounded once more.
    double rounding = 100 * expected.margin().sensitivity();
    assertTrue(
        bracket.lower() <= dense.upper() + rounding && dense.lower() <= bracket.upper() + rounding,
        both);
    assertEquals(
        expected.bands().size(),
        found.bands().size(),
        () -> expected.bands() + " and " + found.bands());
    for (int k = 0; k < expected.bands().size(); k++) {
      assertSameEdge(system, expected.bands().get(k).from(), found.bands().get(k).from());
      assertSameEdge(system, expected.bands().get(k).to(), found.bands().get(k).to());
    }
    assertEquals(expected.peakGain().isPresent(), found.peakGain().isPresent());
    expected.peakGain().ifPresent(peak -> assertSameIndex(peak, found.peakGain().orElseThrow()));
    return found;
  }

  /** Where γ fades into rounding, a band may end anywhere. */
  private static void assertSameEdge(LinearSystem system, double expected, double found) {
    if (expected == found
        || Math.abs(expected - found) <= 1e-6 * Math.min(Math.abs(expected), Math.abs(found))) {
      return;
    }
    Survey dense = DENSE.survey(system);
    ModalForm form = ResidueModes.of(system.polesAndResidues().orElseThrow()).form();
    for (double share : new double[] {0.01, 0.5, 0.99}) {
      double omega =
          Double.isFinite(found) ? expected + share * (found - expected) : expected / (1 - share);
      double rounding =
          16 * form.rounding() * form.moduliAt(new Complex(0, omega), pole -> 1).norm();
      assertEquals(0, dense.gamma(0, omega), rounding, expected + " and " + found);
    }
  }

  private static void assertSameIndex(PassivityIndex expected, PassivityIndex found) {
    assertEquals(expected.cause(), found.cause());
    double width = Double.isFinite(expected.value()) ? 2e-8 * Math.abs(expected.value()) : 0;
    assertEquals(expected.value(), found.lower(), width);
    assertEquals(expected.value(), found.upper(), width);
  }

  private static FitAnswers answers(LinearSystem system, double unit) {
    ResidueModes modes = ResidueModes.of(system.polesAndResidues().orElseThrow());
    Conversion dense = DENSE.conversions().convert(system);
    assertEquals(dense.model().states(), modes.states());
    assertEquals(dense.model().isReal(), modes.form().isReal());
    FitProblem usual =
        FitProblem.of(
            new Fit(system, modes.form(), modes.states(), dense.atInfinity(), List.of()), unit);
    FitProblem problem = new FitProblem(usual.fit(), usual.convention(), usual.form(), true);
    Context context = new Context(new EjmlProvider());
    return new FitAnswers(problem, FitMargin.of(problem, context), "any", context);
  }
}
