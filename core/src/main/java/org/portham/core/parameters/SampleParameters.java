package org.portham.core.parameters;

import static org.portham.core.algebra.Rounding.EPSILON;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.PortImpedances;
import org.portham.api.Samples;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.algebra.Rounding;

/** Samples as Z, Y or S parameters: (γu + δy)(αu + βy)⁻¹ for inputs u and their outputs y. */
public final class SampleParameters {
  private final Samples samples;
  private final Ports parameters;
  private final List<Double> references;
  private final PortMap map;
  private final Algebra algebra;

  /** A basis of the signals that the device allows, a column each. */
  private record Signals(Matrix inputs, Matrix outputs) {}

  private SampleParameters(Samples samples, Ports parameters, List<Double> ohms, Algebra algebra) {
    this.samples = samples;
    this.parameters = parameters;
    this.algebra = algebra;
    references = PortMap.references(ohms, samples.kind().referenceImpedances(), samples.ports());
    map =
        PortMap.between(
            samples.portImpedances().isPresent() ? SystemKind.IMPEDANCE : samples.kind(),
            parameters,
            references);
  }

  /** See {@code Sampling.inParameters}. */
  public static Samples of(Samples samples, Ports parameters, List<Double> ohms, Context context) {
    SampleParameters change = new SampleParameters(samples, parameters, ohms, Algebra.of(context));
    boolean stays =
        samples.portImpedances().isPresent()
            ? parameters == Ports.SCATTERING && ohms.isEmpty()
            : change.map.changesNothing();
    return stays ? samples.withKind(change.kind()) : change.all(context);
  }

  /** S at the kind's references, and not at the port impedances. */
  public static Samples renormalized(Samples samples, Context context) {
    return new SampleParameters(samples, Ports.SCATTERING, List.of(), Algebra.of(context))
        .all(context);
  }

  private SystemKind kind() {
    return new SystemKind(0, parameters, references);
  }

  private Samples all(Context context) {
    SystemKind kind = kind();
    Samples.Builder changed = Samples.builder(samples.ports());
    for (int k = 0; k < samples.size(); k++) {
      context.progress("converting the samples");
      Optional<Matrix> value = value(k);
      if (value.isEmpty()) {
        throw new InvalidInputException(absence(k));
      }
      changed.add(samples.hertz(k), value.get());
    }
    return changed.build(kind);
  }

  /** Empty if the matrix to invert is singular to within the rounding of the sample. */
  private Optional<Matrix> value(int sample) {
    Signals own = signals(sample);
    Matrix ofInputs = map.alpha().times(own.inputs());
    Matrix ofOutputs = map.beta().times(own.outputs());
    Matrix terms = Algebra.moduli(ofInputs).plus(Algebra.moduli(ofOutputs));
    double rounding = Rounding.ofComputedEntry(samples.ports()) * EPSILON;
    return algebra
        .solve(ofInputs.plus(ofOutputs), Matrix.identity(samples.ports()))
        .filter(inverse -> PortFeedback.condition(inverse, terms) * rounding < 1)
        .map(
            inverse ->
                algebra.multiply(
                    map.gamma().times(own.inputs()).plus(map.delta().times(own.outputs())),
                    inverse));
  }

  private Signals signals(int sample) {
    Matrix value = samples.value(sample);
    return samples
        .portImpedances()
        .map(impedances -> currentsAndVoltages(value, impedances, sample))
        .orElseGet(() -> new Signals(Matrix.identity(samples.ports()), value));
  }

  /** With a = κ(v + Zi) and b = κ(v − Z′i): i = (a − b)/c and v = (Z′a + Zb)/c, c = κ(Z + Z′). */
  private Signals currentsAndVoltages(Matrix scattering, PortImpedances impedances, int sample) {
    PortImpedances.Waves waves = impedances.waves();
    IntFunction<Complex> ohms = port -> impedances.ohms().get(sample, port);
    Matrix z = diagonal(ohms);
    Matrix reflected = waves == PortImpedances.Waves.POWER ? z.adjoint() : z;
    Matrix scales = diagonal(port -> new Complex(1, 0).over(divisor(waves, ohms.apply(port))));
    return new Signals(
        scales.times(scattering.negate().plusIdentity(1)),
        scales.times(reflected.plus(z.times(scattering))));
  }

  private static Complex divisor(PortImpedances.Waves waves, Complex z) {
    double half = Math.atan2(z.imaginary() + 0.0, z.real()) / 2;
    return switch (waves) {
      case TRAVELING -> new Complex(Math.cos(half), Math.sin(half)).times(Math.sqrt(z.abs()));
      case PSEUDO -> z.times(Math.sqrt(z.real()) / z.abs());
      case POWER -> new Complex(Math.sqrt(z.real()), 0);
    };
  }

  private Matrix diagonal(IntFunction<Complex> entries) {
    int m = samples.ports();
    return Matrix.complex(
        Matrix.generate(m, m, (i, j) -> i == j ? entries.apply(i).real() : 0),
        Matrix.generate(m, m, (i, j) -> i == j ? entries.apply(i).imaginary() : 0));
  }

  private String absence(int sample) {
    List<String> present =
        Stream.of(Ports.values())
            .filter(other -> new SampleParameters(samples, other, references, algebra).exists())
            .map(Ports::letter)
            .toList();
    return String.format(
        Locale.ROOT,
        "the sample at %s Hz has no %s parameters, because %s. All samples have %s",
        samples.hertz(sample),
        parameters.letter(),
        PortMap.whyAbsent(parameters),
        PortMap.inWords(present));
  }

  private boolean exists() {
    return IntStream.range(0, samples.size()).allMatch(k -> value(k).isPresent());
  }
}
