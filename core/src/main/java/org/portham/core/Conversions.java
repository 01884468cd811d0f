package org.portham.core;

import java.util.function.IntFunction;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;
import org.portham.api.Matrix;
import org.portham.api.Model;
import org.portham.api.UnreliableResultException;
import org.portham.api.spi.Context;
import org.portham.core.algebra.Algebra;
import org.portham.core.conversion.DescriptorForm;
import org.portham.core.conversion.Memory;
import org.portham.core.conversion.StructuredForm;
import org.portham.core.conversion.minimal.HiddenStates;
import org.portham.core.conversion.transfer.TransferRealization;
import org.portham.core.conversion.transfer.TransferRealization.UnstablePoles;

/**
 * Turns other descriptions of a system into a model: {@code
 * portham.conversions().toModel(ModelFiles.read(file).description())}.
 */
public final class Conversions {

  /** Begins a computation on matrices of the given order. */
  private final IntFunction<Context> newContext;

  private final boolean dropsUnstablePoles;

  Conversions(IntFunction<Context> newContext) {
    this(newContext, false);
  }

  private Conversions(IntFunction<Context> newContext, boolean dropsUnstablePoles) {
    this.newContext = newContext;
    this.dropsUnstablePoles = dropsUnstablePoles;
  }

  /**
   * Leaves out, with a warning, an unstable pole of a transfer function that cancels to about ten
   * digits. Otherwise such a function is refused, since the verdict would hang on those digits.
   */
  public Conversions droppingCancelledPoles() {
    return new Conversions(newContext, true);
  }

  /**
   * Refuses a model that is too large before it is read or built.
   *
   * @throws InvalidInputException if computing with so many real states would not fit into the heap
   */
  public void requireRoomFor(int states) {
    Memory.requireRoomFor(states, true);
  }

  /**
   * The model of a description. Matrices keep their states; a transfer function gets a minimal
   * realization, which is real if the function is.
   *
   * @throws InvalidInputException if E is singular, a form is not port-Hamiltonian, an unstable
   *     pole nearly cancels, or computing with the model would not fit into the Java heap
   * @throws UnreliableResultException if a realization does not reproduce its transfer function
   */
  public Model toModel(Description description) {
    return convert(description).model();
  }

  /**
   * As {@link #toModel}, for any system, and with what the system brings along: its kind, the
   * storage matrix that its structure suggests and the way back to its form.
   */
  public Conversion convert(LinearSystem system) {
    UnstablePoles unstable = new UnstablePoles(system.kind().isDiscrete(), dropsUnstablePoles);
    return system.convert(description -> described(description, unstable)).withKind(system.kind());
  }

  /**
   * The model without its uncontrollable and unobservable states, or the model itself if it has
   * none. States go only if the transfer function is seen to stay; otherwise there is a warning.
   *
   * @throws InvalidInputException if the model has no ports
   */
  public Model minimal(Model model) {
    return HiddenStates.remove(model, contextFor(model.states(), model.isReal()));
  }

  private Conversion described(Description description, UnstablePoles unstable) {
    if (description instanceof Description.StateSpace plain) {
      Memory.requireRoomFor(plain.model());
      return new Conversion(plain.model(), Conversion.Keeps.STATES)
          .withInverse(Description.StateSpace::new);
    }
    if (description instanceof Description.Descriptor descriptor) {
      Model model = descriptor.model();
      return DescriptorForm.convert(descriptor, contextFor(model.states(), model.isReal()));
    }
    if (description instanceof Description.Structured structured) {
      Matrix j = structured.form().j();
      return StructuredForm.convert(structured, contextFor(j.rows(), j.isReal()));
    }
    // A transfer function is realized pole by pole, in blocks that are all small.
    Model realized =
        description instanceof Description.Fractions fractions
            ? TransferRealization.of(fractions, unstable, newContext.apply(1))
            : TransferRealization.of(
                (Description.PolesAndResidues) description, unstable, newContext.apply(1));
    return new Conversion(realized, Conversion.Keeps.RESPONSE);
  }

  private Context contextFor(int states, boolean real) {
    Memory.requireRoomFor(states, real);
    return newContext.apply(Algebra.realOrder(states, real));
  }
}
