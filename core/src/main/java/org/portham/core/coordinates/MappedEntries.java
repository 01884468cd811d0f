package org.portham.core.coordinates;

import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.portham.api.Complex;
import org.portham.api.Matrix;
import org.portham.core.response.PortPower;
import org.portham.core.response.Sensitivity;

/** {@link OwnersEntries} whose three parts are made from those of others. */
record MappedEntries(
    BiFunction<Complex, PortPower.Signal, Sensitivity> atPoint,
    ToDoubleFunction<Matrix> atInfinity,
    double rate)
    implements OwnersEntries {
  @Override
  public Sensitivity sensitivity(Complex s, PortPower.Signal signal) {
    return atPoint.apply(s, signal);
  }

  @Override
  public double ofDirectTerm(Matrix input) {
    return atInfinity.applyAsDouble(input);
  }
}
