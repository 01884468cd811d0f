package org.portham.formats.spice.syntax;

import java.util.ArrayList;
import java.util.List;
import org.portham.api.InvalidInputException;
import org.portham.formats.variables.Wording;

/**
 * Evaluates the arithmetic of {@code .param}, with the precedence of C. Powers bind tighter than a
 * sign and go from left to right, as in ngspice.
 */
final class Expression {
  /** From the loosest to the tightest. An operator comes before those that begin it. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("||", "|"),
          List.of("&&", "&"),
          List.of("==", "!=", "<>", "<=", ">=", "<", ">"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private static final String OPENING = "({'\"";
  private static final String CLOSING = ")}'\"";

  private final String text;
  private final Place place;
  private final Scope scope;
  private int at;

  private Expression(String text, Place place, Scope scope) {
    this.text = text;
    this.place = place;
    this.scope = scope;
  }

  /** The value, which need not be finite, since a condition may yet discard it. */
  static double valueOf(String text, Place place, Scope scope) {
    Expression expression = new Expression(text, place, scope);
    double value = expression.conditional();
    if (expression.skipSpaces() < text.length()) {
      throw expression.notUnderstood();
    }
    return value;
  }

  static boolean isPartOfName(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  private double conditional() {
    return scope.nested(
        place,
        () -> {
          double condition = binary(0);
          if (!take("?")) {
            return condition;
          }
          double chosen = conditional();
          expect(":");
          return Functions.choose(condition, chosen, conditional());
        });
  }

  private double binary(int level) {
    if (level == OPERATORS.size()) {
      return sign() * power();
    }
    double value = binary(level + 1);
    for (String operator = takeAny(level); !operator.isEmpty(); operator = takeAny(level)) {
      value = apply(operator, value, binary(level + 1));
    }
    return value;
  }

  private int sign() {
    int sign = 1;
    while (true) {
      if (take("-")) {
        sign = -sign;
      } else if (!take("+")) {
        return sign;
      }
    }
  }

  private double power() {
    double value = take("!") ? Functions.choose(atom(), 0, 1) : atom();
    while (take("**") || take("^")) {
      value = Math.pow(value, sign() * atom());
    }
    return value;
  }

  private double atom() {
    if (skipSpaces() == text.length()) {
      throw notUnderstood();
    }
    char first = text.charAt(at);
    int bracket = OPENING.indexOf(first);
    if (bracket >= 0) {
      at++;
      double value = conditional();
      expect(CLOSING.substring(bracket, bracket + 1));
      return value;
    }
    if (Character.isDigit(first) || first == '.') {
      Numeral numeral = Numeral.at(text, at, place);
      at = numeral.end();
      return numeral.value();
    }
    int start = at;
    while (at < text.length() && isPartOfName(text.charAt(at))) {
      at++;
    }
    if (at == start) {
      throw notUnderstood();
    }
    String name = Fields.key(text.substring(start, at));
    return take("(") ? call(name) : scope.parameter(name, place);
  }

  private double call(String function) {
    if (function.equals("v") || function.equals("i")) {
      throw place.refusal(
          "a value depends on a voltage or a current, and behavioural elements are not supported");
    }
    List<Double> arguments = new ArrayList<>();
    if (!take(")")) {
      do {
        arguments.add(conditional());
      } while (take(","));
      expect(")");
    }
    return scope.call(function, arguments, place);
  }

  private static double apply(String operator, double a, double b) {
    return switch (operator) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "%" -> a % b;
      default -> Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds(operator, a, b) ? 1 : 0;
    };
  }

  private static boolean holds(String operator, double a, double b) {
    return switch (operator) {
      case "||", "|" -> a != 0 || b != 0;
      case "&&", "&" -> a != 0 && b != 0;
      case "==" -> a == b;
      case "<=" -> a <= b;
      case ">=" -> a >= b;
      case "<" -> a < b;
      case ">" -> a > b;
      default -> a != b;
    };
  }

  private String takeAny(int level) {
    if (skipSpaces() < text.length()) {
      for (String operator : OPERATORS.get(level)) {
        if (take(operator)) {
          return operator;
        }
      }
    }
    return "";
  }

  private boolean take(String token) {
    boolean found = text.startsWith(token, skipSpaces());
    at += found ? token.length() : 0;
    return found;
  }

  private void expect(String token) {
    if (!take(token)) {
      throw notUnderstood();
    }
  }

  private int skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private InvalidInputException notUnderstood() {
    return place.refusal(Wording.quoted(text) + " is neither a number nor an expression");
  }
}
