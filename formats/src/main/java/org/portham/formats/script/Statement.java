package org.portham.formats.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One statement, without comments and continuations. Within square or curly brackets, the end of a
 * line has become a semicolon.
 *
 * @param code the text with the inside of each string blanked, which is what patterns look at
 */
record Statement(int line, String text, String code) {

  /** A name with its fields. */
  static final Pattern NAME = Pattern.compile("[A-Za-z]\\w*+(?:\\.[A-Za-z]\\w*+)*+");

  private static final Pattern STEPPING =
      Pattern.compile("^(?:\\+\\+|--)|(?:\\+\\+|--)(?=\\s*+(?:$|[),]))");

  private static final Pattern SIZES =
      Pattern.compile("\\[ *+(\\w++|~)[ ,]++(\\w++|~) *+] *+= *+size\\(([\\w.]++)\\)");

  /** A name followed by its arguments, which end before {@code end}. */
  record Call(String name, List<Statement> arguments, int start, int end) {}

  /** A piece of it, without surrounding blanks. */
  Statement part(int start, int end) {
    int from = start;
    int to = end;
    while (from < to && Character.isWhitespace(code.charAt(from))) {
      from++;
    }
    while (from < to && Character.isWhitespace(code.charAt(to - 1))) {
      to--;
    }
    return new Statement(line, text.substring(from, to), code.substring(from, to));
  }

  Statement from(int start) {
    return part(start, code.length());
  }

  /** The pattern is tried only at letters, because a statement may be megabytes of digits. */
  List<MatchResult> names() {
    List<MatchResult> names = new ArrayList<>();
    Matcher name = NAME.matcher(code);
    for (int at = 0; at < code.length(); at++) {
      if (Character.isLetter(code.charAt(at))
          && (at == 0 || !continuesWord(code.charAt(at - 1)))
          && name.region(at, code.length()).lookingAt()) {
        names.add(name.toMatchResult());
        at = name.end() - 1;
      }
    }
    return names;
  }

  boolean isName() {
    return NAME.matcher(code).matches();
  }

  /** The name that it begins with, or the empty string. */
  String firstWord() {
    Matcher name = NAME.matcher(code);
    return name.lookingAt() ? name.group() : "";
  }

  /** Its content, if it is one plain string. */
  Optional<String> string() {
    return code.matches("' *+'|\" *+\"")
        ? Optional.of(text.substring(1, text.length() - 1))
        : Optional.empty();
  }

  /** The places of the signs that assign. */
  List<Integer> assignments() {
    List<Integer> signs = new ArrayList<>();
    for (int at = code.indexOf('='); at >= 0; at = code.indexOf('=', at + 1)) {
      if ((at == 0 || "=~!<>".indexOf(code.charAt(at - 1)) < 0) && !code.startsWith("==", at)) {
        signs.add(at);
      }
    }
    return signs;
  }

  /** Whether it is a plain assignment to entries, as in A(1, 2) = 3. */
  boolean assignsEntries() {
    List<Integer> signs = assignments();
    return signs.size() == 1 && part(0, signs.get(0)).asCall().isPresent();
  }

  /** The names outside all brackets. Only there is end a keyword. */
  List<String> bareWords() {
    List<String> words = new ArrayList<>();
    int at = 0;
    int depth = 0;
    for (MatchResult name : names()) {
      for (; at < name.start(); at++) {
        depth += nesting(code.charAt(at));
      }
      if (depth == 0) {
        words.add(name.group());
      }
    }
    return words;
  }

  /** Every variable or field that it may assign to, wholly or in part, wherever that stands. */
  List<String> targets() {
    List<String> targets = new ArrayList<>();
    assignments().forEach(sign -> targets.addAll(targetsBefore(sign)));
    STEPPING
        .matcher(code.contains("++") || code.contains("--") ? code : "")
        .results()
        .forEach(
            step ->
                targets.addAll(
                    step.start() == 0
                        ? List.of(from(2).firstWord())
                        : targetsBefore(step.start())));
    targets.removeIf(String::isEmpty);
    return targets;
  }

  /** The call that begins with this name, if parentheses follow it. */
  Optional<Call> callAt(MatchResult name) {
    int at = name.end();
    while (at < code.length() && code.charAt(at) == ' ') {
      at++;
    }
    if (!code.startsWith("(", at)) {
      return Optional.empty();
    }
    List<Statement> arguments = new ArrayList<>();
    for (int start = at + 1, depth = 0; at < code.length(); at++) {
      depth += nesting(code.charAt(at));
      if (depth == 0 || (depth == 1 && code.charAt(at) == ',')) {
        arguments.add(part(start, at));
        start = at + 1;
      }
      if (depth == 0) {
        arguments.removeIf(argument -> argument.code.isEmpty());
        return Optional.of(new Call(name.group(), arguments, name.start(), at + 1));
      }
    }
    return Optional.empty();
  }

  /** An argument Name=value as the two arguments 'Name' and value, and any other as it is. */
  Stream<Statement> asPair() {
    List<Integer> signs = assignments();
    if (signs.size() != 1 || !part(0, signs.get(0)).isName()) {
      return Stream.of(this);
    }
    String name = firstWord();
    return Stream.of(
        new Statement(line, "'" + name + "'", "'" + " ".repeat(name.length()) + "'"),
        from(signs.get(0) + 1));
  }

  /** [n, m] = size(B) as an assignment for each, and any other statement as it is. */
  Stream<Statement> asSizes() {
    Matcher sizes = SIZES.matcher(code);
    if (!sizes.matches() || sizes.group(1).equals(sizes.group(3))) {
      return Stream.of(this);
    }
    return Stream.of(1, 2)
        .filter(k -> !sizes.group(k).equals("~"))
        .map(k -> sizes.group(k) + " = size(" + sizes.group(3) + ", " + k + ")")
        .map(assignment -> new Statement(line, assignment, assignment));
  }

  /** The call that is all of it. */
  Optional<Call> asCall() {
    Matcher name = NAME.matcher(code);
    return name.lookingAt()
        ? callAt(name).filter(call -> call.end() == code.length())
        : Optional.empty();
  }

  /** The names that are not among the arguments or indices of another. */
  List<MatchResult> operands() {
    List<MatchResult> operands = new ArrayList<>();
    int hiddenUntil = 0;
    for (MatchResult name : names()) {
      if (name.start() >= hiddenUntil) {
        operands.add(name);
        hiddenUntil = callAt(name).map(Call::end).orElse(0);
      }
    }
    return operands;
  }

  /** The most brackets that are open at once. */
  int depth() {
    int deepest = 0;
    for (int at = 0, open = 0; at < code.length(); at++) {
      open += nesting(code.charAt(at));
      deepest = Math.max(deepest, open);
    }
    return deepest;
  }

  /** 1 for a bracket that opens, −1 for one that closes, and otherwise 0. */
  static int nesting(char letter) {
    return "([{".indexOf(letter) >= 0 ? 1 : ")]}".indexOf(letter) >= 0 ? -1 : 0;
  }

  /** Walks back over an operator as in +=, then over indices and fields, to a name or a list. */
  private List<String> targetsBefore(int sign) {
    int end = skipBack(sign, " \t+-*/\\^|&.");
    int start = end;
    for (int depth = 0; start > 0; start--) {
      char letter = code.charAt(start - 1);
      boolean gapBeforeIndex = " \t".indexOf(letter) >= 0 && "({.".indexOf(code.charAt(start)) >= 0;
      boolean joined = start == end || "({.".indexOf(code.charAt(start)) >= 0;
      if (depth == 0
          && !continuesWord(letter)
          && !gapBeforeIndex
          && !(nesting(letter) < 0 && joined)) {
        break;
      }
      depth -= nesting(letter);
      if (depth == 0 && letter == '[') {
        return part(start, end).operands().stream().map(MatchResult::group).toList();
      }
    }
    return List.of(part(start, end).firstWord());
  }

  /** After such a character, a letter is part of a longer name or the exponent of a number. */
  private static boolean continuesWord(char letter) {
    return Character.isLetterOrDigit(letter) || letter == '_' || letter == '.';
  }

  private int skipBack(int from, String letters) {
    int at = from;
    while (at > 0 && letters.indexOf(code.charAt(at - 1)) >= 0) {
      at--;
    }
    return at;
  }
}
