package org.portham.formats;

import java.util.function.Function;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.InvalidInputException;
import org.portham.api.LinearSystem;

/**
 * A system with more inputs than outputs, or fewer. It has no passivity, but it can be saved.
 *
 * @param padded the system made square by further inputs or outputs that are zero
 */
public record NonSquareModel(LinearSystem padded, int outputs, int inputs) implements LinearSystem {

  /** Always throws an {@link InvalidInputException}, since a model is square. */
  @Override
  public Conversion convert(Function<Description, Conversion> converter) {
    throw refusal();
  }

  InvalidInputException refusal() {
    return new InvalidInputException(
        "the model has "
            + inputs
            + (inputs == 1 ? " input and " : " inputs and ")
            + outputs
            + (outputs == 1 ? " output" : " outputs")
            + ", and passivity needs a square one. Choose as many inputs as outputs with --inputs and --outputs");
  }
}
