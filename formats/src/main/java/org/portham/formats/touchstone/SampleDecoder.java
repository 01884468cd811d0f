package org.portham.formats.touchstone;

import java.util.List;
import java.util.Optional;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.SystemKind;
import org.portham.formats.variables.Entries;

/** Turns the numbers of one sample into single-ended S, Z in ohms or Y in siemens. */
final class SampleDecoder {
  private static final Complex ONE = new Complex(1, 0);

  private final int ports;
  private final OptionLine options;
  private final Header.Storage storage;
  private final boolean byColumns;
  private final boolean normalized;
  private final List<Double> references;
  private final Optional<MixedModes> modes;

  SampleDecoder(Header header, int ports, List<String> notes) {
    this.ports = ports;
    options = header.options();
    storage = header.storage();
    byColumns = header.isByColumns(ports);
    normalized = header.isNormalized();
    references = header.references(ports);
    modes =
        header.modes().map(words -> new MixedModes(words, options.parameter(), ports, references));
    if (isHybrid() && ports != 2) {
      throw new InvalidInputException("only a two-port has " + options.parameter() + " parameters");
    }
    if (isHybrid()) {
      notes.add(
          "the " + options.parameter() + " parameters are read as S at the file's references");
    }
    if (modes.isPresent()) {
      notes.add("the mixed-mode data are converted to the single-ended ports");
    }
  }

  SystemKind kind() {
    SystemKind.Ports carried =
        SystemKind.Ports.ofLetter(String.valueOf(options.parameter()))
            .orElse(SystemKind.Ports.SCATTERING);
    return new SystemKind(0, carried, references);
  }

  int ports() {
    return ports;
  }

  /** How many numbers a sample has, with its frequency. */
  int length() {
    return 1 + ports * (storage == Header.Storage.FULL ? 2 * ports : ports + 1);
  }

  /** Whether the number at this place of a sample is possible. Zero is −∞ dB. */
  boolean allows(double number, int place) {
    return Double.isFinite(number)
        || (number == Double.NEGATIVE_INFINITY
            && place % 2 == 1
            && options.notation() == OptionLine.Notation.DB);
  }

  double hertz(double frequency) {
    return options.hertz(frequency);
  }

  Matrix value(double[] numbers) {
    Matrix stored = stored(numbers);
    if (isHybrid()) {
      return scattering(normalized ? stored : scaled(stored, -1));
    }
    Matrix value = normalized && options.parameter() != 'S' ? scaled(stored, 1) : stored;
    return modes.map(mixed -> mixed.singleEnded(value)).orElse(value);
  }

  private Matrix stored(double[] numbers) {
    double[] real = new double[ports * ports];
    double[] imaginary = new double[ports * ports];
    int next = 1;
    for (int i = 0; i < ports; i++) {
      int end = storage == Header.Storage.LOWER ? i + 1 : ports;
      for (int j = storage == Header.Storage.UPPER ? i : 0; j < end; j++) {
        Complex entry = options.notation().value(numbers[next], numbers[next + 1]);
        next += 2;
        int place = byColumns ? j + i * ports : i + j * ports;
        int mirror = storage == Header.Storage.FULL ? place : j + i * ports;
        real[place] = entry.real();
        real[mirror] = entry.real();
        imaginary[place] = entry.imaginary();
        imaginary[mirror] = entry.imaginary();
      }
    }
    return Matrix.complex(
        Matrix.ofColumnMajor(ports, ports, real), Matrix.ofColumnMajor(ports, ports, imaginary));
  }

  /** From normalized values to ohms and siemens if the direction is 1, and back if it is −1. */
  private Matrix scaled(Matrix value, int direction) {
    return Entries.matrix(
        ports,
        ports,
        (i, j) -> value.get(i, j).times(Math.pow(unit(i) * unit(j), 0.5 * direction)));
  }

  /** The impedance or admittance in which a port's own entry is measured. */
  private double unit(int port) {
    return takesCurrent(port) ? references.get(port) : 1 / references.get(port);
  }

  private boolean takesCurrent(int port) {
    return options.parameter() == 'Z' || options.parameter() == (port == 0 ? 'H' : 'G');
  }

  /** (T − I)(T + I)⁻¹ for a normalized T, with the row of the port that takes a voltage negated. */
  private Matrix scattering(Matrix hybrid) {
    Complex through = hybrid.get(0, 1).times(hybrid.get(1, 0));
    Complex determinant =
        hybrid.get(0, 0).plus(ONE).times(hybrid.get(1, 1).plus(ONE)).minus(through);
    if (determinant.abs() == 0) {
      throw new InvalidInputException("the sample has no S parameters at the file's references");
    }
    return Entries.matrix(
        2,
        2,
        (i, j) ->
            (i == j
                    ? hybrid
                        .get(i, i)
                        .minus(ONE)
                        .times(hybrid.get(1 - i, 1 - i).plus(ONE))
                        .minus(through)
                    : hybrid.get(i, j).times(2))
                .over(determinant)
                .times(takesCurrent(i) ? 1 : -1));
  }

  private boolean isHybrid() {
    return options.parameter() == 'H' || options.parameter() == 'G';
  }
}
