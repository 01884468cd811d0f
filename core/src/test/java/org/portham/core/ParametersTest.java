package org.portham.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.api.SystemKind.Ports.ADMITTANCE;
import static org.portham.api.SystemKind.Ports.IMPEDANCE;
import static org.portham.api.SystemKind.Ports.SCATTERING;
import static org.portham.core.Responses.ALGEBRA;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.portham.api.Complex;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.api.UnreliableResultException;
import org.portham.api.Verdict;
import org.portham.core.coordinates.EnergyCoordinates;
import org.portham.core.kinds.Kind;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.internal.physical.Family;

/** Models as Z, Y and S parameters. */
class ParametersTest {
  private static final Portham PORTHAM = SimpleSolver.PORTHAM;
  private static final List<Double> OHMS = List.of(0.7, 3.0);
  private static final List<Double> OWN = List.of();

  @Property(seed = "1", tries = 60)
  void everyRouteGivesTheSameDevice(
      @ForAll @IntRange(max = 999) int seed,
      @ForAll boolean complex,
      @ForAll boolean discrete,
      @ForAll Ports first,
      @ForAll Ports second) {
    Model z = Models.planted(5, 2, 0.1, random(seed, complex));
    LinearSystem system = z.withKind(SystemKind.IMPEDANCE.withSampleTime(discrete ? 0.5 : 0));
    Conversion result = as(as(system, first, List.of(2.0, 0.1)), second, OHMS);

    assertEquals(system.kind().sampleTime(), result.kind().sampleTime());
    assertEquals(Conversion.Keeps.STATES, result.keeps());
    assertEquals(!complex, result.model().isReal());
    assertDevice(PORTHAM.conversions().convert(z), result);
  }

  @Property(seed = "2", tries = 40)
  void aStorageMatrixComesAlong(
      @ForAll @IntRange(max = 999) int seed, @ForAll Ports first, @ForAll Ports second) {
    RandomMatrices random = random(seed, seed % 2 == 0);
    Model lossless = lossless(4, random.gaussian(2, 2).skewPart(), random);
    Matrix e = ALGEBRA.gram(random.gaussian(6, 4));
    Conversion result =
        as(as(new Description.Descriptor(e, lossless), first, OHMS), second, List.of(1.5));

    // In a lossless model the storage matrix is unique, so that any other factor would fail.
    Matrix expected = e.times(second == SCATTERING ? 0.5 : 1);
    assertTrue(result.storages().contains(expected));
    Model powers = Kind.of(result.kind()).withPowerPorts(result.model());
    Matrix loss =
        EnergyCoordinates.of(powers, expected, ALGEBRA)
            .orElseThrow()
            .coordinates()
            .model()
            .systemMatrix();
    assertEquals(0, ALGEBRA.lowestEigenvalue(loss.hermitianPart()), 1e-13 * loss.norm());
    assertTrue(result.carryBack(result.model()).kind().equals(result.kind()));
  }

  @Property(seed = "3", tries = 60)
  void aLosslessModelStaysSoThroughItsEntriesAlone(
      @ForAll @IntRange(max = 999) int seed,
      @ForAll @IntRange(min = -3, max = 10) int decade,
      @ForAll @IntRange(min = -2, max = 3) int ohmsDecade,
      @ForAll boolean admittance) {
    RandomMatrices random = random(seed, seed % 3 == 0);
    Model unit = lossless(6, random.gaussian(2, 2).skewPart(), random);
    double rate = Math.pow(10, decade);
    Model z =
        new Model(
            unit.a().times(rate),
            unit.b().times(Math.sqrt(rate)),
            unit.c().times(Math.sqrt(rate)),
            unit.d());
    Conversion s = as(z, SCATTERING, List.of(Math.pow(10, ohmsDecade), 1.0));
    Conversion back =
        as(
            s.model().withKind(s.kind()).withStorage(Matrix.identity(6).times(0.5)),
            admittance ? ADMITTANCE : IMPEDANCE,
            OWN);

    assertEquals(Verdict.PASSIVE, PORTHAM.check(s).verdict());
    assertEquals(Verdict.PASSIVE, PORTHAM.check(back.model()).verdict());
    assertEquals(0, back.model().a().hermitianPart().norm(), 1e-15 * back.model().a().norm());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 3e-12, 7e-9, 1e-5, 0.3})
  void aCapacitorKeepsItsPoleAtZero(double farads) {
    Conversion s = as(Model.scalar(0, 1 / farads, 1, 0), SCATTERING, OWN);
    assertEquals(List.of(50.0), s.kind().referenceImpedances());
    assertEquals(-1, s.model().a().real(0, 0) * 50 * farads, 1e-15);

    LinearSystem saved = s.model().withKind(s.kind());
    Model z = as(saved, IMPEDANCE, OWN).model();
    assertEquals(0, z.a().norm() + z.d().norm());
    Conversion y = as(saved, ADMITTANCE, OWN);
    assertEquals(0, y.model().states());
    assertEquals(1, y.atInfinity().orElseThrow().m1().real(0, 0) / farads, 1e-14);
  }

  @Property(seed = "4", tries = 30)
  void anImproperImpedanceHasProperWaves(
      @ForAll @IntRange(max = 999) int seed,
      @ForAll @IntRange(min = 1, max = 2) int rank,
      @ForAll boolean complex) {
    RandomMatrices random = random(seed, complex);
    Matrix inductance = ALGEBRA.gram(random.gaussian(rank, 2));
    Conversion z =
        PORTHAM
            .conversions()
            .convert(
                Description.Descriptor.ofSum(
                    Models.planted(3, 2, 0.1, random), List.of(inductance)));
    Conversion s = as(z, SCATTERING, OHMS);

    assertTrue(s.isProper());
    assertEquals(3 + rank, s.model().states());
    assertDevice(z, s);
    assertEquals(Verdict.PASSIVE, PORTHAM.check(s).verdict());
    assertDevice(z, as(z, ADMITTANCE, OWN));
    Conversion back = as(s, IMPEDANCE, OWN);
    assertEquals(3, back.model().states());
    assertEquals(
        0, back.atInfinity().orElseThrow().m1().minus(inductance).norm(), 1e-9 * inductance.norm());
  }

  @Test
  void aNegativeInductanceHasUnstableWaves() {
    LinearSystem z =
        Description.Descriptor.ofSum(Model.scalar(-1, 1, 1, 1), List.of(Matrix.scalar(-0.1)));
    Conversion s = as(z, SCATTERING, OWN);
    assertDevice(PORTHAM.conversions().convert(z), s);
    assertFalse(PORTHAM.check(s).stable());
  }

  @Test
  void withoutADirectTermTheInverseIsImproperAndBringsItsStorage() {
    RandomMatrices random = RandomMatrices.real(1);
    Description z =
        new Description.Descriptor(
            ALGEBRA.gram(random.gaussian(8, 6)), lossless(6, Matrix.zeros(2, 2), random));
    Conversion y = as(z, ADMITTANCE, OWN);

    assertEquals(4, y.model().states());
    assertTrue(y.atInfinity().orElseThrow().isPassive());
    assertDevice(PORTHAM.conversions().convert(z), y);
    Matrix system = y.model().systemMatrix();
    assertEquals(0, system.hermitianPart().norm(), 1e-15 * system.norm());
  }

  @Test
  void aFormThatDoesNotExistIsRefusedWithThoseThatDo() {
    LinearSystem inSeries =
        constant(Matrix.of(new double[] {1, -1}, new double[] {-1, 1}), ADMITTANCE);
    assertRefused(inSeries, IMPEDANCE, "no Z parameters", "It has Y and S parameters");
    assertRefused(as(inSeries, SCATTERING, OHMS), IMPEDANCE, "no Z", "It has Y and S parameters");
    LinearSystem wire = constant(Matrix.of(new double[] {0, 1}, new double[] {1, 0}), SCATTERING);
    assertRefused(wire, ADMITTANCE, "no Y parameters", "It has S parameters");
    assertRefused(constant(Matrix.scalar(-50), IMPEDANCE), SCATTERING, "no S", "It has Z and Y");
    assertRefused(Model.ofMatrix(Matrix.scalar(-1)), SCATTERING, "without ports", "no Z, Y or S");
  }

  @Test
  void referencesComeFromTheCallerThenTheSystem() {
    Conversion matched = as(constant(Matrix.scalar(75), IMPEDANCE), SCATTERING, List.of(75.0));
    assertEquals(0, matched.model().d().norm());
    assertSame(matched.model(), as(matched, SCATTERING, OWN).model());
    assertEquals(0.2, as(matched, SCATTERING, List.of(50.0)).model().d().real(0, 0), 1e-16);
    assertEquals(75, as(matched, IMPEDANCE, List.of(50.0)).model().d().real(0, 0), 1e-13);
    LinearSystem unreferenced = constant(Matrix.scalar(0), SCATTERING);
    assertEquals(50, as(unreferenced, IMPEDANCE, OWN).model().d().real(0, 0), 1e-13);
    assertEquals(20, as(unreferenced, IMPEDANCE, List.of(20.0)).model().d().real(0, 0), 1e-13);
    assertThrows(InvalidInputException.class, () -> as(matched, SCATTERING, OHMS));
    assertThrows(InvalidInputException.class, () -> as(matched, IMPEDANCE, List.of(-1.0)));
  }

  @Test
  void aNearlyImproperResultIsSaidToLoseDigits() {
    List<String> warnings = new ArrayList<>();
    Conversions conversions = Responses.conversions(warnings);
    conversions.inParameters(Model.scalar(-1, 1, 1, 1e-3), ADMITTANCE, OWN);
    assertEquals(List.of(), warnings);
    conversions.inParameters(Model.scalar(-1, 1, 1, 1e-12), ADMITTANCE, OWN);
    assertTrue(warnings.get(0).contains("only 3 correct digits"), warnings::toString);
  }

  @ParameterizedTest
  @CsvSource({"THERMAL, 22, ADMITTANCE", "RESIDUES, 31, ADMITTANCE", "SPRINGS, 10, SCATTERING"})
  void aViolationThatTheConversionRoundsAwayIsNotCalledPassive(
      Family family, int seed, Ports parameters) {
    Conversion converted = as(family.generate(seed).description(), parameters, OWN);

    String message =
        assertThrows(UnreliableResultException.class, () -> PORTHAM.margin(converted)).getMessage();
    assertTrue(String.valueOf(message).contains("not passive in its own parameters"), message);
  }

  private static void assertRefused(LinearSystem system, Ports asked, String cause, String way) {
    String message =
        String.valueOf(
            assertThrows(InvalidInputException.class, () -> as(system, asked, OWN)).getMessage());
    assertTrue(message.contains(cause) && message.contains(way), message);
  }

  /** By the textbook's formulas, from the impedance. */
  private static void assertDevice(Conversion impedance, Conversion result) {
    for (double omega : new double[] {-1.3, 0.1, 0.9, 30}) {
      Complex s = new Complex(0.2, omega);
      Matrix z = at(impedance, s);
      Matrix expected =
          switch (result.kind().ports()) {
            case IMPEDANCE -> z;
            case ADMITTANCE -> ALGEBRA.solve(z, Matrix.identity(z.rows())).orElseThrow();
            case SCATTERING -> {
              double[] roots =
                  result.kind().referenceImpedances().stream()
                      .mapToDouble(ohms -> 1 / Math.sqrt(ohms))
                      .toArray();
              Matrix normalized = z.scale(roots, roots);
              yield ALGEBRA
                  .solve(normalized.plusIdentity(1), normalized.plusIdentity(-1))
                  .orElseThrow();
            }
          };
      assertEquals(0, at(result, s).minus(expected).norm(), 1e-11 * expected.norm());
    }
  }

  private static Matrix at(Conversion system, Complex s) {
    Matrix finite = Responses.at(system.model(), s);
    return system.atInfinity().map(part -> part.at(s).plus(finite)).orElse(finite);
  }

  private static Conversion as(LinearSystem system, Ports parameters, List<Double> ohms) {
    return PORTHAM.conversions().inParameters(system, parameters, ohms);
  }

  private static Model lossless(int states, Matrix d, RandomMatrices random) {
    Matrix b = random.gaussian(states, 2);
    return new Model(random.gaussian(states, states).skewPart(), b, b.adjoint(), d);
  }

  private static LinearSystem constant(Matrix d, Ports ports) {
    int m = d.rows();
    return new Model(Matrix.zeros(0, 0), Matrix.zeros(0, m), Matrix.zeros(m, 0), d)
        .withKind(SystemKind.IMPEDANCE.withPorts(ports));
  }

  private static RandomMatrices random(int seed, boolean complex) {
    return complex ? RandomMatrices.complex(seed) : RandomMatrices.real(seed);
  }
}
