package org.portham.core.parameters;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.portham.api.ExactResponse;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.SystemKind;
import org.portham.api.SystemKind.Ports;
import org.portham.core.algebra.Algebra;

/**
 * The new inputs and outputs u′ = αu + βy and y′ = γu + δy, with diagonal coefficients, that carry
 * the same power as u and y. The waves at a reference R are (v ± Ri)/(2√R).
 */
record PortMap(Ports from, Ports to, List<Port> ports) {
  /** The coefficients of one port. Those that are equal in exact arithmetic are equal here. */
  record Port(double alpha, double beta, double gamma, double delta) {
    static final Port SAME = new Port(1, 0, 0, 1);
    static final Port EXCHANGE = new Port(0, 1, 1, 0);
  }

  /**
   * The references of the result: those asked for, else the system's own, else the usual one.
   *
   * @throws InvalidInputException unless there are none, one, or one for each port
   */
  static List<Double> references(List<Double> asked, List<Double> own, int ports) {
    return SystemKind.referencesFor(ports, asked.isEmpty() ? own : asked);
  }

  /** S-parameters that do not know their own references are taken to have the new ones. */
  static PortMap between(SystemKind from, Ports to, List<Double> references) {
    List<Double> own = references(from.referenceImpedances(), references, references.size());
    List<Port> ports = new ArrayList<>();
    for (int k = 0; k < own.size(); k++) {
      ports.add(port(from.ports(), own.get(k), to, references.get(k)));
    }
    return new PortMap(from.ports(), to, ports);
  }

  private static Port port(Ports from, double own, Ports to, double wanted) {
    if (from == Ports.SCATTERING && to == Ports.SCATTERING) {
      double scale = 2 * Math.sqrt(own) * Math.sqrt(wanted);
      double through = (own + wanted) / scale;
      double reflected = (own - wanted) / scale;
      return own == wanted ? Port.SAME : new Port(through, reflected, reflected, through);
    }
    if (from == Ports.SCATTERING) {
      double root = Math.sqrt(own);
      return to == Ports.IMPEDANCE
          ? new Port(1 / root, -1 / root, root, root)
          : new Port(root, root, 1 / root, -1 / root);
    }
    if (to == Ports.SCATTERING) {
      double ofCurrent = Math.sqrt(wanted) / 2;
      double ofVoltage = 0.5 / Math.sqrt(wanted);
      return from == Ports.IMPEDANCE
          ? new Port(ofCurrent, ofVoltage, -ofCurrent, ofVoltage)
          : new Port(ofVoltage, ofCurrent, ofVoltage, -ofCurrent);
    }
    return from == to ? Port.SAME : Port.EXCHANGE;
  }

  /** What it means that a device has no such parameters. */
  static String whyAbsent(Ports parameters) {
    return switch (parameters) {
      case IMPEDANCE ->
          "its port currents cannot be chosen freely, as with an open or an element in series";
      case ADMITTANCE ->
          "its port voltages cannot be chosen freely, as with a short or an element in shunt";
      case SCATTERING -> "a negative resistance cancels these reference impedances";
    };
  }

  /** The parameters that exist. Any device has S for some references. */
  static String inWords(List<String> letters) {
    return letters.isEmpty()
        ? "S parameters for other references"
        : String.join(" and ", letters) + " parameters";
  }

  boolean changesNothing() {
    return ports.stream().allMatch(Port.SAME::equals);
  }

  /** With so many more ports, whose inputs and outputs change places. */
  PortMap withExchanged(int count) {
    List<Port> more = new ArrayList<>(ports);
    more.addAll(Collections.nCopies(count, Port.EXCHANGE));
    return new PortMap(from, to, more);
  }

  /** What a storage matrix is multiplied by: xᴴXx is the energy for waves, else twice that. */
  double storageFactor() {
    return (from == Ports.SCATTERING ? 2.0 : 1.0) / (to == Ports.SCATTERING ? 2.0 : 1.0);
  }

  /** T′ = (γ + δT)(α + βT)⁻¹, which changes by (δ − T′β)·ΔT·(α + βT)⁻¹. */
  ExactResponse applyTo(ExactResponse response, Algebra algebra) {
    return Optional.of(response.value())
        .filter(Matrix::isFinite)
        .flatMap(
            value ->
                algebra.solve(alpha().plus(beta().times(value)), Matrix.identity(ports.size())))
        .map(
            inverse -> {
              Matrix value = gamma().plus(delta().times(response.value())).times(inverse);
              return new ExactResponse(
                  value,
                  Algebra.moduli(delta().minus(value.times(beta())))
                      .times(response.rounding())
                      .times(Algebra.moduli(inverse)));
            })
        .orElseGet(() -> new ExactResponse(response.value().times(Double.NaN)));
  }

  Matrix alpha() {
    return diagonal(Port::alpha);
  }

  Matrix beta() {
    return diagonal(Port::beta);
  }

  Matrix gamma() {
    return diagonal(Port::gamma);
  }

  Matrix delta() {
    return diagonal(Port::delta);
  }

  private Matrix diagonal(ToDoubleFunction<Port> coefficient) {
    return Matrix.diagonal(ports.stream().mapToDouble(coefficient).toArray());
  }
}
