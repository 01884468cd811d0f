package org.portham.formats.spice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.portham.formats.spice.Netlists.assertClose;
import static org.portham.formats.spice.Netlists.assertMentions;
import static org.portham.formats.spice.Netlists.read;
import static org.portham.formats.spice.Netlists.response;
import static org.portham.formats.spice.Netlists.written;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.Description.Descriptor;
import org.portham.api.Description.PolesAndResidues;
import org.portham.api.Description.StateSpace;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.formats.LoadedModel;
import org.portham.formats.ReadOptions;
import org.portham.testkit.Models;
import org.portham.testkit.RandomMatrices;
import org.portham.testkit.internal.precise.Pencil;

class NetlistWriterTest {

  /** A system, the same as matrices, and a frequency in its band. */
  record Case(Description system, Description matrices, double omega) {
    Case(Description system, double omega) {
      this(system, system, omega);
    }

    int ports() {
      return response(matrices, omega).rows();
    }
  }

  static Stream<Named<Case>> cases() {
    RandomMatrices random = RandomMatrices.real(1);
    Model dense = Models.planted(6, 2, 0.1, random);
    Model fast = inUnits(dense, 1e10, 50);
    Matrix coil = Matrix.of(new double[] {2e-9, 1e-9}, new double[] {1e-9, 5e-10});
    Matrix mass = random.gaussian(6, 6).plusIdentity(4);
    PolesAndResidues fit = fit(3, 2, random);
    Matrix none = Matrix.zeros(0, 0);
    return Stream.of(
        Named.of("dense", new Case(new StateSpace(dense), 1)),
        Named.of("gigahertz", new Case(new StateSpace(fast), 1e10)),
        Named.of("lossless", new Case(new StateSpace(Models.massSpringChain(3, 1, 0, 0)), 0.3)),
        Named.of("integrator", new Case(new StateSpace(Model.scalar(0, 1e12, 1, 0)), 1e10)),
        Named.of("unstable", new Case(new StateSpace(Model.scalar(2, 1, 1, -0.3)), 1)),
        Named.of("term in s", new Case(Descriptor.ofSum(fast, List.of(coil)), 1e10)),
        Named.of(
            "term in s squared",
            new Case(Descriptor.ofSum(dense, List.of(coil.times(1e9), coil.times(1e8))), 1)),
        Named.of(
            "inductance alone",
            new Case(
                Descriptor.ofSum(
                    new Model(none, Matrix.zeros(0, 2), Matrix.zeros(2, 0), Matrix.zeros(2, 2)),
                    List.of(coil.plusIdentity(1e-9))),
                1e10)),
        Named.of("mass matrix", new Case(new Descriptor(mass, dense), 1)),
        Named.of(
            "poles and residues",
            new Case(
                fit,
                Descriptor.ofSum(
                    Pencil.modalForm(new PolesAndResidues(fit.poles(), fit.residues(), fit.d())),
                    List.of(fit.slope())),
                2e9)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void readingBackGivesTheSameModel(Case given) {
    List<Double> ohms = List.of(30.0, 75.0).subList(0, given.ports());
    for (Ports parameters : Ports.values()) {
      SystemKind kind =
          new SystemKind(0, parameters, parameters == Ports.SCATTERING ? ohms : List.of());
      String text = written(given.system().withKind(kind), "part");
      LoadedModel back = read(text);
      assertEquals(kind, back.kind());
      for (double omega : new double[] {given.omega() / 100, given.omega(), given.omega() * 100}) {
        assertClose(response(given.matrices(), omega), response(back.system(), omega), 1e-13, text);
      }
      assertTrue(text.lines().allMatch(line -> line.matches("[*.RCG].*")), text);
    }
  }

  /** For Z, (Z + 50)·S = Z − 50; for Y, (1 + 50·Y)·S = 1 − 50·Y. */
  @ParameterizedTest
  @MethodSource("cases")
  void ngspiceFindsTheOperatingPointAndTheResponse(Case given, @TempDir Path folder)
      throws IOException {
    Matrix value = response(given.matrices(), given.omega());
    for (Ports parameters : Ports.values()) {
      String text =
          written(given.system().withKind(SystemKind.IMPEDANCE.withPorts(parameters)), "part");
      // A matched port feeds nothing back, so S with a pole at zero has no operating point.
      boolean rests =
          parameters != Ports.SCATTERING
              || Pencil.of(given.matrices()).valueAt(new Complex(0, 0)).isPresent();
      Matrix s = Ngspice.scattering(text, given.ports(), given.omega(), rests, folder);
      switch (parameters) {
        case IMPEDANCE ->
            assertClose(value.plusIdentity(-50), value.plusIdentity(50).times(s), 1e-10, text);
        case ADMITTANCE ->
            assertClose(
                value.times(-50).plusIdentity(1),
                value.times(50).plusIdentity(1).times(s),
                1e-10,
                text);
        case SCATTERING -> assertClose(value, s, 1e-10, text);
      }
    }
  }

  /** The flux in a loop of inductors is such a state. */
  @Test
  void anIntegratorThatNothingDrivesLeavesTheOperatingPoint(@TempDir Path folder)
      throws IOException {
    Matrix b = Matrix.identity(2).column(1);
    Model model = new Model(Matrix.diagonal(0, -1), b, b.adjoint(), Matrix.scalar(49));
    Matrix s = Ngspice.scattering(written(model, "part"), 1, 1e-9, true, folder);
    assertEquals(0, s.norm(), 1e-10);
  }

  @Test
  void roundingInAnIntegratorsRowIsNoRate() {
    Matrix a = Matrix.of(new double[] {0, 1e-9}, new double[] {0, -2e7});
    Matrix b = Matrix.of(new double[] {1e4}, new double[] {1e3});
    Model model = new Model(a, b, b.adjoint(), Matrix.scalar(0.01));
    String text = written(model.withKind(SystemKind.IMPEDANCE.withPorts(Ports.ADMITTANCE)), "part");
    assertTrue(
        text.lines()
            .filter(line -> line.startsWith("G"))
            .allMatch(line -> Math.abs(Double.parseDouble(line.replaceAll(".* ", ""))) < 10),
        text);
  }

  /** Whatever the units of time, of the gain and of each state. */
  @ParameterizedTest
  @CsvSource({"1e-3, 1e3", "1, 1", "1e10, 1e-5", "1e12, 0.02"})
  void oneVoltAtAPinGivesAboutOneVoltInside(double rate, double gain) {
    RandomMatrices random = RandomMatrices.real(2);
    Matrix cascade = Matrix.generate(6, 6, (i, j) -> i == j ? -1 : i == j + 1 ? 1 : 0);
    Model lags =
        new Model(
            cascade,
            Matrix.identity(6).column(0),
            Matrix.identity(6).column(5).adjoint(),
            Matrix.scalar(0));
    for (Model shape :
        List.of(Models.planted(6, 1, 0.1, random), Models.massSpringChain(3, 1, 0.5, 0), lags)) {
      Model model = inUnits(shape, rate, gain);
      double[] units =
          DoubleStream.generate(() -> Math.pow(10, random.uniform(-9, 9))).limit(6).toArray();
      double[] inverse = Arrays.stream(units).map(unit -> 1 / unit).toArray();
      double[] one = {1};
      Model scaled =
          new Model(
              model.a().scale(units, inverse),
              model.b().scale(units, one),
              model.c().scale(one, inverse),
              model.d());
      String text =
          written(scaled.withKind(SystemKind.IMPEDANCE.withPorts(Ports.ADMITTANCE)), "part");
      for (int state = 1; state <= 6; state++) {
        // A source that senses the node makes its voltage a transfer admittance.
        String probed = text.replace(".ends", "Gprobe probe 0 x" + state + " 0 1\n.ends");
        LinearSystem back =
            read(probed, Netlists.as(Ports.ADMITTANCE).withTerminals(List.of("p1", "probe")))
                .system();
        double volts =
            DoubleStream.of(0.1, 0.5, 1, 3)
                .map(omega -> response(back, omega * rate).get(1, 0).abs())
                .max()
                .orElseThrow();
        assertTrue(volts > 3e-3 && volts < 3e2, volts + " V at x" + state + " of\n" + text);
      }
    }
  }

  @Test
  void wavesWithoutAReferenceGetFiftyOhms() {
    Model twoPort = Models.planted(2, 2, 0.1, RandomMatrices.real(4));
    String text =
        written(twoPort.withKind(SystemKind.IMPEDANCE.withPorts(Ports.SCATTERING)), "part");
    assertEquals(List.of(50.0, 50.0), read(text).kind().referenceImpedances());
  }

  @Test
  void chosenPortsKeepTheirRecordedReferences() {
    String text = ".subckt p a b|* Portham ports: S 25 75|R1 a 0 25|R2 b 0 75|.ends";
    LinearSystem second = read(text, ReadOptions.DEFAULT.withTerminals(List.of("b"))).system();
    assertEquals(new SystemKind(0, Ports.SCATTERING, List.of(75.0)), second.kind());
    assertEquals(0, response(second, 1).norm(), 1e-15);
  }

  @Test
  void theSizeIsLinearInTheEntries() {
    Model line = Models.rlcLine(200, 1);
    long entries =
        Arrays.stream(line.systemMatrix().toColumnMajor()).filter(entry -> entry != 0).count();
    assertTrue(written(line, "line").lines().count() <= entries + 3L * line.states() + 12);
    Matrix mass =
        Matrix.generate(
            line.states(), line.states(), (i, j) -> i == j ? 4 : Math.abs(i - j) == 1 ? 1 : 0);
    assertTrue(
        written(new Descriptor(mass, line), "line").lines().count()
            <= entries + 9L * line.states());
    assertTrue(
        written(fit(100, 8, RandomMatrices.real(3)), "fit").lines().count()
            <= 200 * (8 * 8 + 4 * 8) + 300);
  }

  @ParameterizedTest
  @CsvSource({
    "Filter-2.1, Filter-2.1",
    "'a b\n.control', a_b_.control",
    "$x;{y}=µ, _x__y___",
    "+a, _a"
  })
  void aNameStaysOneWord(String given, String name) {
    String text = written(Model.scalar(-1, 1, 1, 1), given);
    assertMentions(text, "\n.subckt " + name + " p1\n");
    assertEquals(
        2,
        response(read(text, ReadOptions.DEFAULT.withStruct(name)).system(), 0).real(0, 0),
        1e-15);
  }

  @Test
  void whatNoCircuitCanBeIsRefused() {
    Model real = Model.scalar(-1, 1, 1, 1);
    Map.of(
            Models.planted(2, 1, 0.1, RandomMatrices.complex(1)),
            "complex",
            new PolesAndResidues(List.of(new Complex(-1, 1)), List.of(real.d()), real.d()),
            "complex",
            real.withKind(SystemKind.IMPEDANCE.withSampleTime(1)),
            "discrete",
            Model.ofMatrix(real.a()),
            "without ports")
        .forEach(
            (system, cause) ->
                assertMentions(
                    String.valueOf(
                        assertThrows(InvalidInputException.class, () -> written(system, "part"))
                            .getMessage()),
                    cause));
  }

  private static Model inUnits(Model model, double rate, double gain) {
    return new Model(
        model.a().times(rate), model.b().times(rate), model.c().times(gain), model.d().times(gain));
  }

  private static PolesAndResidues fit(int pairs, int ports, RandomMatrices random) {
    List<Complex> poles = new ArrayList<>(List.of(new Complex(-3e8, 0)));
    List<Matrix> residues = new ArrayList<>(List.of(random.gaussian(ports, ports).times(1e8)));
    for (int k = 1; k <= pairs; k++) {
      Matrix real = random.gaussian(ports, ports).times(1e8);
      Matrix imaginary = random.gaussian(ports, ports).times(1e8);
      poles.addAll(List.of(new Complex(-1e8, 1e9 * k), new Complex(-1e8, -1e9 * k)));
      residues.addAll(
          List.of(Matrix.complex(real, imaginary), Matrix.complex(real, imaginary.negate())));
    }
    return new PolesAndResidues(
        poles, residues, random.gaussian(ports, ports), random.gaussian(ports, ports).times(1e-11));
  }
}
