package org.portham.formats.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.portham.api.InvalidInputException;
import org.portham.api.spi.FileSource;
import org.portham.api.spi.Value;
import org.portham.formats.text.ScriptStatements.Statement;
import org.portham.formats.variables.Limits;
import org.portham.formats.variables.Variables;

/**
 * The variables of a MATLAB or Octave script, which is parsed and never run. A variable is usable
 * only if its last assignment is a literal outside every branch and loop.
 */
final class Script {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w.]*+");
  private static final Pattern ASSIGNMENT = Pattern.compile("(?<![=~!<>])=(?!=)");
  private static final Pattern SYSTEM = Pattern.compile("(?<![\\w.])(ss|dss|tf|zpk)\\s*\\(");

  /** How many arguments of each constructor come before the sample time. */
  private static final Map<String, Integer> BEFORE_SAMPLE_TIME =
      Map.of("ss", 4, "dss", 5, "tf", 2, "zpk", 3);

  private static final Set<String> OPENING =
      Set.of("if", "for", "parfor", "while", "switch", "try", "do", "unwind_protect", "function");
  private static final Pattern CLOSING =
      Pattern.compile(
          "until|end(?:if|for|parfor|while|switch|function|_try_catch|_unwind_protect)?");
  private static final Set<String> SETTING_ANYTHING =
      Set.of("load", "run", "source", "eval", "evalc", "evalin", "assignin");

  /** By their full names, such as sys.A. */
  private final Map<String, Value> values = new LinkedHashMap<>();

  private int blocks;

  private Script() {}

  static Variables read(FileSource source) {
    Script script = new Script();
    List<Statement> statements = ScriptStatements.of(source);
    for (int k = 0; k < statements.size(); k++) {
      Matcher first = NAME.matcher(statements.get(k).text());
      String word = first.lookingAt() ? first.group() : "";
      if (word.equals("return") && script.blocks == 0) {
        break;
      }
      if (k > 0 || !word.equals("function")) {
        script.follow(statements.get(k), word);
      }
    }
    return script.fields("");
  }

  private void follow(Statement statement, String word) {
    Matcher sign = ASSIGNMENT.matcher(statement.text());
    boolean assigns = sign.find();
    String target = assigns ? statement.text().substring(0, sign.start()).strip() : "";
    if (!target.equals(word)
        && (SETTING_ANYTHING.contains(word) || (word.startsWith("clear") && !values.isEmpty()))) {
      throw new InvalidInputException(
          "line "
              + statement.line()
              + ": '"
              + word
              + "' may change any variable, and a script is never run; "
              + "run it yourself and save the matrices");
    }
    blocks =
        Math.max(
            0, blocks + (OPENING.contains(word) ? 1 : CLOSING.matcher(word).matches() ? -1 : 0));
    String source = assigns ? statement.text().substring(sign.end()).strip() : "";
    if (assigns && blocks == 0 && NAME.matcher(target).matches()) {
      ScriptLiteral literal = new ScriptLiteral(target, statement.line());
      assign(target, new Value.Deferred(() -> literal.parse(source)));
    } else if (assigns || statement.text().endsWith("++") || statement.text().endsWith("--")) {
      // What stands in parentheses is an index, and is not assigned.
      NAME.matcher(assigns ? target.replaceAll("\\([^()]*+\\)", "") : word)
          .results()
          .forEach(name -> assign(name.group(), ScriptLiteral.computed(statement.line())));
    }
    if (SYSTEM
        .matcher(statement.text())
        .results()
        .anyMatch(call -> isSampled(statement.text(), call))) {
      values.putIfAbsent("Ts", ScriptLiteral.computed(statement.line()));
    }
  }

  /** Whether the call has a sample time other than a plain zero, by position or as 'Ts'. */
  private static boolean isSampled(String text, MatchResult call) {
    List<String> arguments = new ArrayList<>();
    int start = call.end();
    for (int at = start, depth = 0; at < text.length() && depth >= 0; at++) {
      char letter = text.charAt(at);
      depth += "([{".indexOf(letter) >= 0 ? 1 : ")]}".indexOf(letter) >= 0 ? -1 : 0;
      if (depth < 0 || (depth == 0 && letter == ',')) {
        arguments.add(text.substring(start, at).strip());
        start = at + 1;
      }
    }
    int position = BEFORE_SAMPLE_TIME.getOrDefault(call.group(1), 0);
    for (int k = 0; k < arguments.size(); k++) {
      boolean isTime =
          k == position
              ? !arguments.get(k).matches("(?s)['\"].*")
              : k > 0 && arguments.get(k - 1).matches("(?i)['\"]ts['\"]");
      if (isTime && !arguments.get(k).matches("0(\\.0*)?")) {
        return true;
      }
    }
    return false;
  }

  private void assign(String name, Value value) {
    Limits.requireDepth((int) name.chars().filter(letter -> letter == '.').count());
    values.keySet().removeIf(other -> other.startsWith(name + ".") || name.startsWith(other + "."));
    values.put(name, value);
  }

  private Variables fields(String prefix) {
    Variables fields = new Variables();
    values.forEach(
        (path, value) -> {
          if (path.startsWith(prefix)) {
            int dot = path.indexOf('.', prefix.length());
            String name = path.substring(prefix.length(), dot < 0 ? path.length() : dot);
            if (!fields.has(name)) {
              fields.put(
                  name,
                  dot < 0 ? value : new Value.Struct(() -> fields(prefix + name + ".").all()));
            }
          }
        });
    return fields;
  }
}
