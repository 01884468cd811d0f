package org.portham.formats.spice.syntax;

import java.util.List;
import org.portham.formats.variables.Wording;

/** The built-in functions of expressions. None is random, and none looks at the circuit. */
final class Functions {
  private Functions() {}

  static double apply(String name, List<Double> arguments, Place place) {
    double x = arguments.isEmpty() ? 0 : arguments.get(0);
    double y = arguments.size() < 2 ? 0 : arguments.get(1);
    double z = arguments.size() < 3 ? 0 : arguments.get(2);
    return switch (name + "/" + arguments.size()) {
      case "sqrt/1" -> Math.sqrt(x);
      case "exp/1" -> Math.exp(x);
      case "ln/1", "log/1" -> Math.log(x);
      case "log10/1" -> Math.log10(x);
      case "abs/1" -> Math.abs(x);
      case "sgn/1" -> Math.signum(x);
      case "sin/1" -> Math.sin(x);
      case "cos/1" -> Math.cos(x);
      case "tan/1" -> Math.tan(x);
      case "asin/1" -> Math.asin(x);
      case "acos/1" -> Math.acos(x);
      case "atan/1", "arctan/1" -> Math.atan(x);
      case "sinh/1" -> Math.sinh(x);
      case "cosh/1" -> Math.cosh(x);
      case "tanh/1" -> Math.tanh(x);
      case "floor/1" -> Math.floor(x);
      case "ceil/1" -> Math.ceil(x);
      case "int/1" -> x < 0 ? Math.ceil(x) : Math.floor(x);
      case "nint/1" -> Math.rint(x);
      case "atan2/2" -> Math.atan2(x, y);
      case "hypot/2" -> Math.hypot(x, y);
      case "pow/2" -> Math.pow(x, y);
      case "pwr/2" -> Math.pow(Math.abs(x), y);
      case "pwrs/2" -> Math.signum(x) * Math.pow(Math.abs(x), y);
      case "min/2" -> Math.min(x, y);
      case "max/2" -> Math.max(x, y);
      case "limit/3" -> Math.min(Math.max(x, Math.min(y, z)), Math.max(y, z));
      case "if/3", "ternary_fcn/3" -> choose(x, y, z);
      default ->
          throw place.refusal(
              "there is no function "
                  + Wording.quoted(name)
                  + " of "
                  + arguments.size()
                  + (arguments.size() == 1 ? " argument" : " arguments"));
    };
  }

  static double choose(double condition, double ifTrue, double ifFalse) {
    return Double.isNaN(condition) ? condition : condition != 0 ? ifTrue : ifFalse;
  }
}
