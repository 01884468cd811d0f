package org.portham.api;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What passivity means for a system: how its time runs and what its ports carry.
 *
 * @param sampleTime zero in continuous time, otherwise the sampling period in seconds, or −1 if
 *     time is discrete and the period is not known
 * @param referenceImpedances in ohms, one for each port, or none if they are not known
 */
public record SystemKind(double sampleTime, Ports ports, List<Double> referenceImpedances) {
  /** Continuous time and impedance ports: the kind of a {@link Model}. */
  public static final SystemKind IMPEDANCE = new SystemKind(0, Ports.IMPEDANCE, List.of());

  /** What the inputs and outputs are. */
  public enum Ports {
    /** Currents in and voltages out, or their analogues. The power is Re uᴴy. */
    IMPEDANCE,
    /** Voltages in and currents out. The power is Re uᴴy. */
    ADMITTANCE,
    /** Incident waves in and reflected waves out. The power is |u|² − |y|². */
    SCATTERING;

    /** Z, Y or S, as engineers and their files name the parameters. */
    public String letter() {
      return switch (this) {
        case IMPEDANCE -> "Z";
        case ADMITTANCE -> "Y";
        case SCATTERING -> "S";
      };
    }

    /** Those with this {@link #letter}, in either case. */
    public static Optional<Ports> ofLetter(String letter) {
      return Stream.of(values()).filter(ports -> ports.letter().equalsIgnoreCase(letter)).findAny();
    }
  }

  /**
   * Checks the numbers.
   *
   * @throws InvalidInputException if the sample time or a reference impedance is impossible
   */
  public SystemKind {
    if (!(Double.isFinite(sampleTime) && (sampleTime >= 0 || sampleTime == -1))) {
      throw new InvalidInputException(
          "The sample time must be positive, 0 for continuous time or -1 if it is not known, not "
              + sampleTime);
    }
    referenceImpedances = List.copyOf(referenceImpedances);
    if (!referenceImpedances.stream().allMatch(ohms -> ohms > 0 && Double.isFinite(ohms))) {
      throw new InvalidInputException(
          "A reference impedance must be positive and finite: " + referenceImpedances);
    }
  }

  public boolean isDiscrete() {
    return sampleTime != 0;
  }

  public boolean isScattering() {
    return ports == Ports.SCATTERING;
  }

  /** Whether the best realization is port-Hamiltonian: in continuous time, with ports of power. */
  public boolean hasPortHamiltonianForm() {
    return !isDiscrete() && !isScattering();
  }

  /**
   * The θ of z = e^(iθ) for each rad/s: the sample time, or 1 if there is none or it is not known.
   */
  public double anglePerFrequency() {
    return sampleTime > 0 ? sampleTime : 1;
  }

  /** The frequency at which a pole resonates. */
  public double resonanceOf(Complex pole) {
    return isDiscrete()
        ? Math.atan2(pole.imaginary(), pole.real()) / anglePerFrequency()
        : pole.imaginary();
  }

  /**
   * The reference impedance of each of so many ports. A single one serves all, and without any it
   * is 50 Ω.
   *
   * @throws InvalidInputException unless there are none, one, or one for each port
   */
  public static List<Double> referencesFor(int ports, List<Double> ohms) {
    if (ohms.size() > 1 && ohms.size() != ports) {
      throw new InvalidInputException(
          "there are "
              + ohms.size()
              + " reference impedances for "
              + (ports == 1 ? "1 port" : ports + " ports")
              + "; give one for all ports, or one for each");
    }
    return ohms.size() > 1 ? ohms : Collections.nCopies(ports, ohms.isEmpty() ? 50 : ohms.get(0));
  }

  public SystemKind withSampleTime(double seconds) {
    return new SystemKind(seconds, ports, referenceImpedances);
  }

  public SystemKind withPorts(Ports carried) {
    return new SystemKind(sampleTime, carried, referenceImpedances);
  }
}
