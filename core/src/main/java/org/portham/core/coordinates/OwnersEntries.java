package org.portham.core.coordinates;

import java.util.function.UnaryOperator;
import org.portham.api.Complex;
import org.portham.api.Description;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.core.response.PortPower;
import org.portham.core.response.Sensitivity;

/**
 * The matrices from which a model was computed, such as E and A before E was divided out. Their
 * rounding may move the response far more than that of the model's own entries.
 */
@FunctionalInterface
public interface OwnersEntries {
  /**
   * How far 2·uᴴT(s)u moves when each of those entries is rounded once. For a pole s the input is
   * zero, and the state and the costate are its eigenvectors.
   *
   * @param signal in the states of the computed model, with one column or several
   */
  Sensitivity sensitivity(Complex s, PortPower.Signal signal);

  /** How far 2 Re uᴴDu moves. */
  default double ofDirectTerm(Matrix input) {
    return 0;
  }

  /** The rate to which the rounding of a pole is relative, if it exceeds the model's own. */
  default double rate() {
    return 0;
  }

  /** The effects of both. */
  default OwnersEntries plus(OwnersEntries other) {
    return new MappedEntries(
        (s, signal) -> sensitivity(s, signal).plus(other.sensitivity(s, signal)),
        input -> ofDirectTerm(input) + other.ofDirectTerm(input),
        Math.max(rate(), other.rate()));
  }

  /** As seen from a model whose ports are made from these, by a map of the input's sizes. */
  default OwnersEntries behindPorts(UnaryOperator<Matrix> toOwn) {
    return new MappedEntries(
        (s, signal) ->
            sensitivity(
                s,
                new PortPower.Signal(
                    toOwn.apply(signal.input()), signal.state(), signal.costate())),
        input -> ofDirectTerm(toOwn.apply(input)),
        rate());
  }

  /** As seen from {A/ω₀, B/√ω₀, C/√ω₀, D}. */
  default OwnersEntries inUnit(double radiansPerSecond) {
    double factor = 1 / Math.sqrt(radiansPerSecond);
    return new MappedEntries(
        (s, signal) ->
            sensitivity(
                s.times(radiansPerSecond),
                new PortPower.Signal(
                    signal.input(), signal.state().times(factor), signal.costate().times(factor))),
        this::ofDirectTerm,
        rate() / radiansPerSecond);
  }

  /** The entries of a model with the same states. */
  static OwnersEntries of(Model model) {
    return (s, signal) ->
        Sensitivity.of(model, signal.state().columns() == 1 ? signal : sizesOf(signal));
  }

  /** Those of a descriptor model, for signals in its own states and equations. */
  static OwnersEntries of(Description.Descriptor owners) {
    OwnersEntries ofE = of(Model.ofMatrix(owners.e()));
    return (s, signal) ->
        of(owners.model())
            .sensitivity(s, signal)
            .plus(
                ofE.sensitivity(
                    s,
                    new PortPower.Signal(
                        Matrix.zeros(0, 1), signal.state().times(s), signal.costate())));
  }

  /** One signal with the size that each entry has over all the columns. */
  private static PortPower.Signal sizesOf(PortPower.Signal all) {
    return new PortPower.Signal(
        rowNorms(all.input()), rowNorms(all.state()), rowNorms(all.costate()));
  }

  private static Matrix rowNorms(Matrix a) {
    return Matrix.generate(a.rows(), 1, (i, j) -> a.block(i, 0, 1, a.columns()).norm());
  }
}
