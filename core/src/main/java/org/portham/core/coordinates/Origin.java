package org.portham.core.coordinates;

import java.util.Optional;
import org.portham.api.Conversion;
import org.portham.api.Description;
import org.portham.api.Model;
import org.portham.api.spi.Context;

/** The conversion that a model came from, shared by the stages of one computation. */
record Origin(Conversion conversion) {
  static Origin declare(Conversion conversion, Context context) {
    return context.shared(Origin.class, conversion.model(), () -> new Origin(conversion));
  }

  /** The model stands for itself unless it was {@link #declare declared}. */
  static Origin of(Model model, Context context) {
    return declare(new Conversion(model, Conversion.Keeps.STATES), context);
  }

  /** The owner's equations, to the size of their entries, if E was divided out of them. */
  Optional<Description.Descriptor> descriptor() {
    return conversion.keeps() == Conversion.Keeps.STATES
            && conversion.inverse().apply(conversion.model())
                instanceof Description.Descriptor owners
            && owners.model().states() == conversion.model().states()
        ? Optional.of(owners)
        : Optional.empty();
  }
}
