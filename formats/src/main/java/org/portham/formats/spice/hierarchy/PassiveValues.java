package org.portham.formats.spice.hierarchy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.portham.api.InvalidInputException;
import org.portham.formats.spice.circuit.ElementType;
import org.portham.formats.spice.syntax.Card;
import org.portham.formats.spice.syntax.Fields;
import org.portham.formats.spice.syntax.Formula;
import org.portham.formats.spice.syntax.Scope;
import org.portham.formats.variables.Wording;

/** The value of a resistor, inductor or capacitor, with its model and at its temperature. */
final class PassiveValues {
  /**
   * The parameters of any of the three. Initial conditions and noise do not affect the response.
   */
  private static final Set<String> COMMON =
      Set.of("m", "tc", "tc1", "tc2", "temp", "dtemp", "ic", "noise", "noisy");

  /** What LTspice notes of a part for its bill of materials. */
  private static final Set<String> RATINGS =
      Set.of("tol", "pwr", "v", "irms", "ipk", "mfg", "pn", "type");

  private static final Map<ElementType, Set<String>> PARASITICS =
      Map.of(
          ElementType.RESISTOR, Set.of(),
          ElementType.INDUCTOR, Set.of("rser", "rpar", "cpar"),
          ElementType.CAPACITOR, Set.of("rser", "rpar", "cpar", "lser", "rlshunt"));

  /** PSpice's types of model, in which R, L or C multiplies the element's value. */
  private static final Map<ElementType, String> PSPICE_MODELS =
      Map.of(
          ElementType.RESISTOR, "res", ElementType.INDUCTOR, "ind", ElementType.CAPACITOR, "cap");

  /** The settings of a model that are supported where they are zero. */
  private static final Set<String> NONLINEAR = Set.of("vc1", "vc2", "il1", "il2", "tce");

  /** A tolerance for PSpice's Monte Carlo runs, such as {@code DEV/GAUSS 5%}. */
  private static final Pattern TOLERANCE =
      Pattern.compile(
          "(?i)(?<=[\\s,(])(?:dev|lot)(?:/\\w++)*+[\\s=]++(?:\\{[^}]*+}|[\\d.][\\w.+-]*+)%?");

  /**
   * What one card gives.
   *
   * @param copies how many stand in parallel, with those of the instances around it
   */
  record Values(double value, double copies, Map<String, Double> parasitics) {
    /** Zero if there is none. */
    double parasitic(String name) {
      return parasitics.getOrDefault(name, 0.0);
    }
  }

  private final Deck deck;
  private final Scope global;

  PassiveValues(Deck deck, Scope global) {
    this.deck = deck;
    this.global = global;
  }

  Values of(ElementType type, Fields fields, Instance instance) {
    String letter = String.valueOf(ElementCards.letterOf(fields));
    List<String> texts = new ArrayList<>(fields.from(3));
    texts.removeIf("noiseless"::equalsIgnoreCase);
    Map<String, Double> parasitics = new HashMap<>();
    fields
        .assignments()
        .forEach(
            (name, text) -> {
              if (name.equals(letter)) {
                texts.add(text);
              } else if (PARASITICS.getOrDefault(type, Set.of()).contains(name)) {
                parasitics.put(name, instance.scope.evaluate(text, fields.place()));
              } else if (!COMMON.contains(name) && !RATINGS.contains(name)) {
                throw unsupported(fields, name);
              }
            });
    // The model's name stands before the value in PSpice, and after it in ngspice.
    Optional<String> modelName =
        texts.size() == 2
            ? texts.stream().filter(text -> instance.definition.model(text).isPresent()).findFirst()
            : Optional.empty();
    modelName.ifPresent(texts::remove);
    if (texts.size() != 1) {
      throw fields.refusal(
          "needs two nodes and one value"
              + (texts.isEmpty() ? "" : ", but has " + Wording.quoted(String.join(" ", texts))));
    }
    double value = instance.scope.evaluate(texts.get(0), fields.place());
    Map<String, Formula> settings = new HashMap<>();
    modelName
        .flatMap(instance.definition::model)
        .ifPresent(model -> settings.putAll(ofModel(model, type, letter, instance.scope)));
    Formula multiplier = settings.remove(letter);
    fields
        .assignments()
        .forEach((name, text) -> settings.put(name, new Formula(fields.place(), text)));
    return new Values(
        value
            * (multiplier == null ? 1 : valueOf(multiplier, instance.scope))
            * warming(settings, instance.scope),
        instance.copies * copies(fields, instance),
        parasitics);
  }

  /** The element's own number of parallel copies. */
  static double copies(Fields fields, Instance instance) {
    String text = fields.assignments().get("m");
    double copies = text == null ? 1 : instance.scope.evaluate(text, fields.place());
    if (copies <= 0) {
      throw fields.refusal("needs a positive number of copies m");
    }
    return copies;
  }

  static void requireOnly(Fields fields, Set<String> known) {
    for (String name : fields.assignments().keySet()) {
      if (!known.contains(name)) {
        throw unsupported(fields, name);
      }
    }
  }

  /** The settings of a model, under the names that an element has for them. */
  private static Map<String, Formula> ofModel(
      Card card, ElementType type, String letter, Scope scope) {
    Fields model =
        Fields.of(
            new Card(card.place(), card.keyword(), TOLERANCE.matcher(card.text()).replaceAll("")));
    String kind = Fields.key(String.join(" ", model.from(2)));
    boolean pspice = kind.equals(PSPICE_MODELS.get(type));
    if (!pspice && !kind.equals(letter)) {
      throw model.refusal("of the type " + Wording.quoted(kind) + " does not suit its element");
    }
    Map<String, Formula> settings = new HashMap<>();
    for (Map.Entry<String, String> setting : model.assignments().entrySet()) {
      String name = setting.getKey();
      Formula formula = new Formula(model.place(), setting.getValue());
      switch (name) {
        case "tc1", "tc2", "tnom" -> settings.put(name, formula);
        case "t_measured" -> settings.put("tnom", formula);
        case "t_abs" -> settings.put("temp", formula);
        case "t_rel_global" -> settings.put("dtemp", formula);
        default -> {
          if (pspice && name.equals(letter)) {
            settings.put(name, formula);
          } else if (!NONLINEAR.contains(name) || valueOf(formula, scope) != 0) {
            throw unsupported(model, name);
          }
        }
      }
    }
    return settings;
  }

  /** 1 + tc1·ΔT + tc2·ΔT², from the nominal temperature to the element's own. */
  private double warming(Map<String, Formula> settings, Scope scope) {
    List<Double> coefficients = new ArrayList<>();
    Formula list = settings.get("tc");
    if (list != null) {
      for (String text : list.text().split("[\\s,]++", -1)) {
        coefficients.add(scope.evaluate(text, list.place()));
      }
    } else {
      coefficients.add(setting(settings, "tc1", scope).orElse(0.0));
      coefficients.add(setting(settings, "tc2", scope).orElse(0.0));
    }
    if (coefficients.stream().allMatch(coefficient -> coefficient == 0)) {
      return 1;
    }
    double own =
        setting(settings, "temp", scope)
            .orElseGet(
                () ->
                    valueOf(deck.temperature, global)
                        + setting(settings, "dtemp", scope).orElse(0.0));
    double rise =
        own
            - setting(settings, "tnom", scope)
                .orElseGet(() -> valueOf(deck.nominalTemperature, global));
    double factor = 1;
    for (int k = 0; k < coefficients.size(); k++) {
      factor += coefficients.get(k) * Math.pow(rise, k + 1);
    }
    return factor;
  }

  private static Optional<Double> setting(Map<String, Formula> settings, String name, Scope scope) {
    return Optional.ofNullable(settings.get(name)).map(formula -> valueOf(formula, scope));
  }

  private static double valueOf(Formula formula, Scope scope) {
    return scope.evaluate(formula.text(), formula.place());
  }

  private static InvalidInputException unsupported(Fields fields, String parameter) {
    return fields.refusal(
        "has the parameter " + Wording.quoted(parameter) + ", which is not supported");
  }
}
