package org.portham.formats.forms;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.portham.api.Complex;
import org.portham.api.InvalidInputException;
import org.portham.api.Matrix;
import org.portham.api.SystemKind;
import org.portham.api.spi.Value;
import org.portham.formats.variables.Entries;
import org.portham.formats.variables.Variables;

/**
 * The variables that say how a model's time runs and what its ports carry, and its delays and unit
 * of time.
 */
public final class KindVariables {
  private static final String SCATTERING = "scattering";
  private static final String ADMITTANCE = "admittance";
  private static final String TIME_UNIT = "TimeUnit";
  private static final Set<String> SAMPLE_TIMES = Set.of("ts", "dt", "tsam");
  private static final Set<String> DELAYS =
      Set.of("delay", "inputdelay", "outputdelay", "iodelay", "iodelaymatrix", "internaldelay");

  private KindVariables() {}

  public static boolean tellsKind(String name) {
    return isSampleTime(name)
        || isDelay(name)
        || name.equalsIgnoreCase(SCATTERING)
        || name.equals(TIME_UNIT);
  }

  /** Whether a kind changes what the matrices mean. Admittances are passive as impedances are. */
  public static boolean changesMeaning(SystemKind kind) {
    return kind.isDiscrete() || kind.ports() == SystemKind.Ports.SCATTERING;
  }

  public static Variables put(Variables variables, SystemKind kind) {
    if (kind.isDiscrete()) {
      variables.put("Ts", kind.sampleTime());
    }
    if (kind.ports() == SystemKind.Ports.ADMITTANCE) {
      variables.put(ADMITTANCE, 1);
    }
    if (kind.ports() == SystemKind.Ports.SCATTERING) {
      variables.put(SCATTERING, 1);
      List<Double> ohms = kind.referenceImpedances();
      if (!ohms.isEmpty()) {
        variables.put("z0", Matrix.generate(1, ohms.size(), (i, j) -> ohms.get(j)));
      }
    }
    return variables;
  }

  /** Time and ports, without the reference impedances. A delay is refused. */
  static SystemKind read(Scope scope) {
    Variables variables = scope.variables();
    refuseThoseOutside(scope);
    SystemKind kind = SystemKind.IMPEDANCE;
    String timed = "";
    for (String name :
        variables.names().stream().filter(other -> isSet(variables, other)).toList()) {
      if (isDelay(name)) {
        throw refusal(
            name, "is a delay that is not zero. Replace it by a rational model (pade in MATLAB)");
      }
      if (name.equals(TIME_UNIT)) {
        throw refusal(
            name,
            "is not seconds, so margins and frequencies would be in another unit than Portham prints. Convert the model (chgTimeUnit in MATLAB)");
      }
      double value = number(variables, name);
      if (!isSampleTime(name)) {
        if (value != 1) {
          throw refusal(name, "must be 1 for scattering parameters, or else 0");
        }
        kind = kind.withPorts(SystemKind.Ports.SCATTERING);
      } else if (!(value > 0 || value == -1)) {
        throw refusal(name, "marks a discrete-time model, but is neither a period nor -1");
      } else if (kind.isDiscrete() && kind.sampleTime() != value) {
        throw refusal(name, "and " + timed + " both mark a discrete-time model, but differ");
      } else {
        timed = name;
        kind = kind.withSampleTime(value);
      }
    }
    if (kind.isDiscrete() && !timed.equals("Ts")) {
      scope
          .notes()
          .add(
              timed
                  + " is taken as the sample time; if it means something else, pass --name "
                  + timed
                  + "=");
    }
    // Any other variable of that name is some quantity, and Y is passive just as Z is.
    boolean admittance =
        variables.hasShape(ADMITTANCE, 1, 1)
            && variables.matrix(ADMITTANCE).equals(Matrix.scalar(1));
    return admittance && !kind.isScattering() ? kind.withPorts(SystemKind.Ports.ADMITTANCE) : kind;
  }

  /** With z0 for the ports that were chosen, if they carry waves. */
  static SystemKind withImpedances(SystemKind kind, Scope scope) {
    Optional<String> name = scope.find("z0");
    if (kind.ports() != SystemKind.Ports.SCATTERING || name.isEmpty()) {
      return kind;
    }
    Matrix given = scope.variables().matrix(name.get());
    List<Complex> ohms = Entries.of(given);
    List<Integer> inputs = scope.ports().inputs();
    boolean surplus =
        scope.options().inputs().isEmpty()
            && !inputs.isEmpty()
            && ohms.size() > scope.ports().size();
    if (!given.isReal()
        || surplus
        || Math.min(given.rows(), given.columns()) != 1
        || (ohms.size() > 1 && inputs.stream().anyMatch(port -> port >= ohms.size()))) {
      throw refusal(name.get(), "must be one real reference impedance, or one for each port");
    }
    return new SystemKind(
        kind.sampleTime(),
        kind.ports(),
        inputs.stream().map(port -> ohms.get(ohms.size() == 1 ? 0 : port).real()).toList());
  }

  /** A fit does not say by itself which parameters were fitted. */
  static void noteAssumedPorts(Scope scope) {
    if (scope.find(SCATTERING).isEmpty()) {
      scope
          .notes()
          .add(
              "the file does not say whether it is a fit of S, Y or Z parameters, and Y or Z is assumed; "
                  + "a fit of S needs the variable scattering = 1");
    }
  }

  /**
   * Whether a variable that tells the kind may be other than zero. A list of times is no period.
   */
  static boolean isSet(Variables variables, String name) {
    if (!tellsKind(name) || !variables.has(name)) {
      return false;
    }
    if (name.equals(TIME_UNIT)) {
      return variables.shape(name).isEmpty()
          && !(variables.value(name) instanceof Value.Text unit
              && unit.text().matches("(?i)|s|sec(?:ond)?s?"));
    }
    if (variables.shape(name).isEmpty()) {
      Value value = variables.value(name);
      // Such as {"value": 0.1, "unit": "s"}. The other names are also those of unrelated structs.
      boolean wrapped =
          name.equals("Ts")
              && (value instanceof Value.Struct
                  || (value instanceof Value.Cells cells && cells.values().size() == 1));
      return wrapped || value instanceof Value.Text || value instanceof Value.Unusable;
    }
    // A long list called delay is a measurement, such as the group delay.
    boolean perPort = isDelay(name) && !name.equalsIgnoreCase("delay");
    return (perPort ? variables.hasMatrix(name) : variables.hasShape(name, 1, 1))
        && variables.matrix(name).norm() != 0;
  }

  /** Beside a struct that says nothing of the matter, such a variable may be the model's or not. */
  private static void refuseThoseOutside(Scope scope) {
    for (String name : scope.outer().names()) {
      if (tellsKind(name)
          && !scope.options().settles(name)
          && scope.variables().names().stream()
              .noneMatch(own -> isSampleTime(name) ? isSampleTime(own) : own.equalsIgnoreCase(name))
          && isSet(scope.outer(), name)) {
        throw new InvalidInputException(
            name
                + " stands beside "
                + scope.path()
                + " and may belong to its model; "
                + (Choices.role(name).isEmpty()
                    ? ""
                    : "take it with --name " + name + "=" + name + ", or ")
                + "ignore it with --name "
                + name
                + "=");
      }
    }
  }

  private static double number(Variables variables, String name) {
    try {
      return variables.number(name);
    } catch (InvalidInputException unreadable) {
      throw refusal(
          name,
          "may mark a "
              + (isSampleTime(name) ? "discrete-time" : SCATTERING)
              + " model, but "
              + unreadable.getMessage());
    }
  }

  private static boolean isSampleTime(String name) {
    return SAMPLE_TIMES.contains(name.toLowerCase(Locale.ROOT));
  }

  private static boolean isDelay(String name) {
    return DELAYS.contains(name.toLowerCase(Locale.ROOT));
  }

  private static InvalidInputException refusal(String name, String fault) {
    return new InvalidInputException(
        name + " " + fault + ". To ignore it, pass --name " + name + "=");
  }
}
