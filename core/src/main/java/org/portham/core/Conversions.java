package org.portham.core;

import java.util.function.IntFunction;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.core.conversion.DescriptorForm;
import org.portham.core.conversion.Memory;
import org.portham.core.conversion.StructuredForm;
import org.portham.core.minimal.HiddenStates;
import org.portham.core.transfer.TransferRealization;

/**
 * Turns other descriptions of a system into a model: {@code
 * portham.conversions().toModel(ModelFiles.read(file).description())}.
 */
public final class Conversions {

  /** Begins a computation on matrices of the given order. */
  private final IntFunction<Context> begin;

  Conversions(IntFunction<Context> begin) {
    this.begin = begin;
  }

  /**
   * The model of a description. Matrices keep their states; a transfer function gets a minimal
   * realization, which is real if the function is.
   *
   * @throws InvalidInputException if E is singular, a form is not port-Hamiltonian, or computing
   *     with the model would not fit into the Java heap
   * @throws UnreliableResultException if a realization does not reproduce its transfer function
   */
  public Model toModel(Description description) {
    if (description instanceof Description.StateSpace plain) {
      Memory.requireRoomFor(plain.model());
      return plain.model();
    }
    if (description instanceof Description.Descriptor descriptor) {
      Model model = descriptor.model();
      return DescriptorForm.toModel(descriptor.e(), model, begin(model.states(), model.isReal()));
    }
    if (description instanceof Description.Structured structured) {
      Matrix j = structured.form().j();
      return StructuredForm.toModel(structured, begin(j.rows(), j.isReal()));
    }
    // A transfer function is realized pole by pole, in blocks that are all small.
    return description instanceof Description.Fractions fractions
        ? TransferRealization.of(fractions, begin.apply(1))
        : TransferRealization.of((Description.PolesAndResidues) description, begin.apply(1));
  }

  /**
   * The model without its uncontrollable and unobservable states, or the model itself if it has
   * none. States go only if the transfer function is seen to stay; otherwise there is a warning.
   *
   * @throws InvalidInputException if the model has no ports
   */
  public Model minimal(Model model) {
    return HiddenStates.remove(model, begin(model.states(), model.isReal()));
  }

  private Context begin(int states, boolean real) {
    Memory.requireRoomFor(states, real);
    return begin.apply((real ? 1 : 2) * states);
  }
}
