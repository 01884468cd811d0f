package com.example.plugins;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.portham.api.Bracket;
import org.portham.api.Model;
import org.portham.api.spi.Context;
import org.portham.api.spi.Regularizer;
import org.portham.core.storage.Storage;

/** Finds a storage matrix for the level that the model has, then raises that level by a shift. */
@Component
public final class DampingRegularizer implements Regularizer {

  @Override
  public String id() {
    return "damping";
  }

  @Override
  public String description() {
    return "An example: damps every state and port alike, by a little more than is needed";
  }

  @Override
  public Optional<String> whyUnsuitable(Model model, double margin, Context context) {
    return context.margin(model).upper() < margin
        ? Optional.empty()
        : Optional.of("the model is on the edge; use 'shift'");
  }

  @Override
  public Proposal regularize(Model model, double margin, Context context) {
    Bracket bracket = context.margin(model);
    double gap = (margin - bracket.lower()) / 100;
    Storage storage = Storage.below(model, bracket, gap, 4 * gap, context);
    Model repaired = model.shifted(storage.level() - margin - gap);
    return new Proposal(repaired, storage.matrix(context), true);
  }
}
