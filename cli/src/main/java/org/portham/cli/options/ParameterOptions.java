package org.portham.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.portham.api.Conversion;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Samples;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.cli.output.Terminal;
import org.portham.cli.output.text.ParameterText;
import org.portham.core.Conversions;
import org.portham.core.Sampling;
import org.portham.formats.ReadOptions;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that convert what a file holds to Z, Y or S parameters. */
final class ParameterOptions {
  @Option(
      names = "--as",
      paramLabel = "Z|Y|S",
      converter = Letter.class,
      description = "Convert to impedance, admittance or scattering parameters.")
  @Nullable Ports parameters;

  @Option(
      names = "--z0",
      paramLabel = "OHMS",
      split = ",",
      converter = Ohms.class,
      description =
          "The reference impedance of S, for all ports or for each (default: the file's, else 50).")
  List<Double> ohms = new ArrayList<>();

  static final class Letter implements ITypeConverter<Ports> {
    @Override
    public Ports convert(String letter) {
      return Ports.ofLetter(letter)
          .orElseThrow(() -> new TypeConversionException("'" + letter + "' is not Z, Y or S"));
    }
  }

  static final class Ohms implements ITypeConverter<Double> {
    @Override
    public Double convert(String number) {
      double value =
          number.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
              ? Double.parseDouble(number)
              : Double.NaN;
      if (!(value > 0 && Double.isFinite(value))) {
        throw new TypeConversionException("'" + number + "' is not a positive number of ohms");
      }
      return value;
    }
  }

  /** References alone ask for S. */
  Optional<Ports> wanted() {
    return Optional.ofNullable(parameters)
        .or(() -> ohms.isEmpty() ? Optional.empty() : Optional.of(Ports.SCATTERING));
  }

  void prefer(Ports preferred) {
    parameters = parameters == null ? preferred : parameters;
  }

  /** A netlist is built in these parameters at once. */
  ReadOptions applyTo(ReadOptions options) {
    return wanted().map(ports -> options.withParameters(ports, ohms)).orElse(options);
  }

  /** The system as dense matrices, in the parameters that were asked for, if any were. */
  Conversion convert(LinearSystem system, Conversions conversions, Terminal terminal) {
    Optional<Ports> wanted = wanted();
    if (wanted.isEmpty()) {
      return conversions.convert(system);
    }
    Conversion converted = conversions.inParameters(system, wanted.get(), ohms);
    noteChange(system.kind(), converted.kind(), terminal);
    return converted;
  }

  Samples convert(Samples samples, Sampling sampling, Terminal terminal) {
    Optional<Ports> wanted = wanted();
    if (wanted.isEmpty()) {
      return samples;
    }
    Samples converted = sampling.inParameters(samples, wanted.get(), ohms);
    noteChange(samples.kind(), converted.kind(), terminal);
    return converted;
  }

  /** A storage matrix of the file's system, as one of the converted system. */
  static Matrix storageFor(SystemKind converted, SystemKind own, Matrix storage) {
    return storage.times(share(converted) / share(own));
  }

  private static double share(SystemKind kind) {
    return kind.ports() == Ports.SCATTERING ? 0.5 : 1;
  }

  private void noteChange(SystemKind own, SystemKind converted, Terminal terminal) {
    boolean waves = own.ports() == Ports.SCATTERING;
    boolean unreferenced = waves && own.referenceImpedances().isEmpty();
    if (unreferenced && ohms.isEmpty()) {
      terminal.note("the file gives no reference impedance, so 50 ohms is assumed; --z0 gives one");
    }
    if (!ohms.isEmpty() && !unreferenced && converted.referenceImpedances().isEmpty()) {
      terminal.note("--z0 has no effect, since Z and Y do not depend on a reference impedance");
    }
    if (own.ports() != converted.ports() || (waves && !unreferenced && !own.equals(converted))) {
      terminal.note(
          "converted from " + ParameterText.of(own) + " to " + ParameterText.of(converted));
    }
  }
}
