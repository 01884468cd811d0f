package org.portham.formats.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.PortImpedances;
import org.portham.api.Samples;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.MatrixStack;
import org.portham.formats.variables.SampleReferences;
import org.portham.formats.variables.Variables;

/** Samples as the variables f, one of S, Y and Z, and z0. */
public final class SampleVariables {
  private static final String[] HERTZ = {"f", "freq", "freqs", "frequency", "frequencies"};
  private static final String[] RADIANS = {"omega", "w"};
  private static final String PORT_IMPEDANCES = "portImpedances";
  private static final String WAVES = "waves";

  private final Scope scope;

  private SampleVariables(Scope scope) {
    this.scope = scope;
  }

  /** The variables of a file. They take no memory until they are written. */
  public static Variables of(Samples samples) {
    int m = samples.ports();
    Variables variables =
        new Variables()
            .put(
                "f", new Value.Flat(Matrix.generate(samples.size(), 1, (k, j) -> samples.hertz(k))))
            .put(
                samples.kind().ports().letter(),
                MatrixStack.of(
                    samples.size(),
                    m,
                    (k, row) -> Entries.matrix(m, 1, (j, any) -> samples.entry(k, row, j))));
    List<Double> ohms = samples.kind().referenceImpedances();
    if (!ohms.isEmpty()) {
      variables.put("z0", new Value.Flat(Matrix.generate(m, 1, (i, j) -> ohms.get(i))));
    }
    samples
        .portImpedances()
        .ifPresent(
            given ->
                variables
                    .put(PORT_IMPEDANCES, given.ohms())
                    .put(WAVES, given.waves().name().toLowerCase(Locale.ROOT)));
    return variables;
  }

  /**
   * The ports that the user chose. One list of inputs or outputs chooses both.
   *
   * @throws InvalidInputException if there are choices that do not apply to samples
   */
  public static Samples chosen(Samples samples, Choices options) {
    List<Integer> ports = options.inputs().isEmpty() ? options.outputs() : options.inputs();
    if (options.collocated() || !(options.outputs().isEmpty() || options.outputs().equals(ports))) {
      throw new InvalidInputException(
          "it holds samples, whose --inputs and --outputs must be the same ports, "
              + "and to which --collocated does not apply");
    }
    return ports.isEmpty()
        ? samples
        : samples.ofPorts(PortChoice.chosen("port", ports, samples.ports()));
  }

  static boolean isIn(Scope scope) {
    return scope.find(HERTZ).or(() -> scope.find(RADIANS)).isPresent() && !arrays(scope).isEmpty();
  }

  /** Whether the user has asked for samples, whatever else the file holds. */
  static boolean areChosen(Choices options) {
    return Stream.of("f", "Y", "Z").anyMatch(options::maps);
  }

  static FoundModel read(Scope scope) {
    Samples samples = chosen(new SampleVariables(scope).read(), scope.options());
    return new FoundModel(
        samples, samples.ports(), samples.ports(), samples.kind(), List.of(), scope.notes());
  }

  /** Those that the user named come first, then capitals. A list s is often iω. */
  private static List<String> arrays(Scope scope) {
    Variables variables = scope.variables();
    return Stream.concat(
            Stream.of("S", "Z", "Y").filter(scope.options()::maps),
            Stream.of("S", "Z", "Y", "s", "z", "y"))
        .distinct()
        .filter(variables::has)
        .filter(name -> !(name.equals("s") && isImaginary(variables.find(name).orElseThrow())))
        .toList();
  }

  private static boolean isImaginary(Value value) {
    Value resolved = value.resolved();
    if (resolved.shape().isEmpty()) {
      return false;
    }
    Matrix list = Variables.arrayOf("s", resolved);
    return !list.isReal() && list.realPart().norm() == 0;
  }

  private Samples read() {
    double[] hertz = hertz();
    List<String> arrays = arrays(scope);
    if (arrays.isEmpty()) {
      throw scope.missing("there are frequencies, but no S, Y or Z", "S");
    }
    String name = arrays.get(0);
    if (arrays.size() > 1) {
      scope
          .notes()
          .add("of " + String.join(", ", arrays) + ", the samples in " + name + " are read");
    }
    if (scope.variables().has("Ts")) {
      scope
          .notes()
          .add("Ts is not used: samples are taken to be those of a system in continuous time");
    }
    MatrixStack stack = MatrixStack.read(name, value(name), hertz.length);
    Samples.Builder builder = Samples.builder(stack.order());
    for (int k = 0; k < hertz.length; k++) {
      builder.add(hertz[k], stack.matrices().apply(k));
    }
    Ports ports = Ports.ofLetter(name).orElseThrow();
    return withReferences(builder.build(SystemKind.IMPEDANCE.withPorts(ports)));
  }

  private double[] hertz() {
    Optional<String> inHertz = scope.find(HERTZ);
    String name = inHertz.or(() -> scope.find(RADIANS)).orElseGet(() -> scope.require(HERTZ));
    Matrix list = numbers(name);
    if (!list.isReal() || Math.min(list.rows(), list.columns()) != 1) {
      throw new InvalidInputException(name + " must be a list of real frequencies");
    }
    if (inHertz.isPresent()) {
      return list.toColumnMajor();
    }
    scope.notes().add(name + " is taken as the frequencies in rad/s");
    return list.times(0.5 / Math.PI).toColumnMajor();
  }

  /** z0 is one value, one for each port, or as in scikit-rf a row of them for each sample. */
  private Samples withReferences(Samples samples) {
    Optional<String> name = scope.find(PORT_IMPEDANCES).or(() -> scope.find("z0"));
    if (name.isEmpty()) {
      return samples;
    }
    Matrix given = numbers(name.get());
    int m = samples.ports();
    int entries = given.rows() * given.columns();
    Entries.ByPlace ohms;
    if (given.rows() == samples.size() && given.columns() == m) {
      ohms = given::get;
    } else if (entries == 1 || (entries == m && Math.min(given.rows(), given.columns()) == 1)) {
      List<Complex> list = Entries.of(given);
      ohms = (k, port) -> list.get(port % entries);
    } else {
      throw new InvalidInputException(
          name.get()
              + " must be one impedance, one for each port, or a row of those for each frequency");
    }
    PortImpedances impedances =
        new PortImpedances(Entries.matrix(samples.size(), m, ohms), waves());
    if (!samples.kind().isScattering()) {
      // Z and Y do not depend on them, so they only say at which references to give S.
      SystemKind waves = SystemKind.IMPEDANCE.withPorts(Ports.SCATTERING);
      Samples asWaves =
          SampleReferences.applied(impedances, samples.withKind(waves), new ArrayList<>());
      return samples.withKind(asWaves.kind().withPorts(samples.kind().ports()));
    }
    if (!given.isReal() && !scope.variables().has(WAVES)) {
      scope
          .notes()
          .add(
              "with a complex z0, S is taken to be of power waves; waves = 'traveling' or 'pseudo' says otherwise");
    }
    return SampleReferences.applied(impedances, samples, scope.notes());
  }

  private PortImpedances.Waves waves() {
    String word = scope.variables().has(WAVES) ? scope.variables().text(WAVES) : "power";
    return Stream.of(PortImpedances.Waves.values())
        .filter(waves -> waves.name().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(() -> new InvalidInputException("waves must be traveling, pseudo or power"));
  }

  private Matrix numbers(String name) {
    return Variables.arrayOf(name, value(name));
  }

  /** A sweep may be longer than the side of any matrix, which {@link Variables#value} refuses. */
  private Value value(String name) {
    return scope.variables().find(name).orElseThrow().resolved();
  }
}
