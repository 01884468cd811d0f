package org.portham.regularizers;

import org.osgi.service.component.annotations.Component;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer;

/**
 * A local minimum of the Frobenius distance among the models that a storage matrix can prove, by
 * {@link NearestSearch}. O(n³) a step, within the budget.
 */
@Component
public final class NearestRegularizer implements Regularizer {

  @Override
  public String id() {
    return "nearest";
  }

  @Override
  public String description() {
    return "A locally nearest passive model or stable matrix, in the Frobenius norm";
  }

  @Override
  public int priority() {
    return 100;
  }

  @Override
  public Proposal regularize(Model model, double margin, Context context) {
    return NearestSearch.run(new Target(model, margin, context));
  }
}
