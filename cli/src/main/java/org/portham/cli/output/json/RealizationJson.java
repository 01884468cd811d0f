package org.portham.cli.output.json;

import java.util.OptionalDouble;
import org.portham.api.Model;
import org.portham.api.Realization;
import org.portham.api.StorageForm;

/** A realization's fields. The radius as given is there if it was asked for and could be had. */
public final class RealizationJson {
  private RealizationJson() {}

  public static Fields of(
      Realization realization, Model model, boolean reliable, OptionalDouble asGiven) {
    return MarginJson.summary(realization.margin())
        .put("radius", realization.radius())
        .put("transferError", realization.transferError())
        .put("conditionT", realization.condition())
        .put("reliable", reliable)
        .put("optimal", realization.isOptimal())
        .put("share", realization.certificate().share())
        .putAll(comparison(asGiven))
        .putAll(MarginJson.work(realization.margin(), model));
  }

  public static Fields of(StorageForm form, OptionalDouble asGiven) {
    return new Fields()
        .put("radius", form.radius())
        .put("conditionT", form.condition())
        .putAll(comparison(asGiven));
  }

  private static Fields comparison(OptionalDouble asGiven) {
    Fields fields = new Fields();
    asGiven.ifPresent(radius -> fields.put("radiusAsGiven", radius));
    return fields;
  }
}
