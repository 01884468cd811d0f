package org.portham.formats.script;

import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.portham.api.InvalidInputException;

/** What the keywords and commands of MATLAB and Octave can do to the variables of a script. */
final class Commands {
  private static final Set<String> OPENING =
      Set.of(
          "if",
          "for",
          "parfor",
          "while",
          "switch",
          "try",
          "do",
          "unwind_protect",
          "function",
          "arguments",
          "spmd");
  private static final Pattern CLOSING =
      Pattern.compile(
          "until|end(?:if|for|parfor|while|switch|function|_try_catch|_unwind_protect)?");

  /** Keywords after which a statement may follow without a comma. */
  private static final Set<String> LEADING =
      Set.of("else", "otherwise", "try", "do", "catch", "unwind_protect", "unwind_protect_cleanup");

  private static final Set<String> SETTING_ANYTHING =
      Set.of(
          "load",
          "run",
          "source",
          "eval",
          "evalc",
          "evalin",
          "assignin",
          "keyboard",
          "uiopen",
          "uiimport",
          "clear",
          "clearvars");

  /** Any other name that stands alone may be that of a script. */
  private static final Set<String> HARMLESS =
      Set.of(
          ("ans axis beep box break cla clc clf close colorbar continue diary drawnow echo exit gca gcf figure format grid hold home "
                  + "legend more pause pwd quit return rng sgrid shg tic toc ver warning who whos zgrid zoom")
              .split(" ", -1));

  /** A call whose arguments are words without parentheses. */
  private static final Pattern COMMAND = Pattern.compile("\\w++ [\\w ./-]++");

  private Commands() {}

  /** The blocks that the statement opens, less those that it closes. */
  static int nesting(Statement statement, Workspace workspace) {
    return isCommand(statement)
        ? 0
        : statement.bareWords().stream()
            .filter(word -> !workspace.has(word))
            .mapToInt(Commands::nesting)
            .sum();
  }

  /** In a command such as pkg load control, the later words are text. */
  private static boolean isCommand(Statement statement) {
    return !isKeyword(statement.firstWord()) && COMMAND.matcher(statement.code()).matches();
  }

  private static int nesting(String word) {
    return OPENING.contains(word) ? 1 : CLOSING.matcher(word).matches() ? -1 : 0;
  }

  /** The targets are what the statement assigns. A variable hides the command of its name. */
  static void refuseWhatMayChangeAnything(
      Statement statement, List<String> targets, Workspace workspace) {
    String first = statement.firstWord();
    Statement rest = LEADING.contains(first) ? statement.from(first.length()) : statement;
    String word = rest.firstWord();
    boolean alone =
        rest.isName() || rest.asCall().filter(call -> call.arguments().isEmpty()).isPresent();
    boolean known =
        workspace.has(word) || HARMLESS.contains(word) || isKeyword(word) || first.equals("catch");
    if (alone && !known) {
      throw refusal(statement, word);
    }
    List<Integer> signs = statement.assignments();

    for (MatchResult name : (isCommand(rest) ? rest.part(0, word.length()) : statement).names()) {
      // With an output, load leaves the other variables alone.
      boolean returnsStruct =
          name.group().equals("load")
              && !OPENING.contains(first)
              && !signs.isEmpty()
              && signs.get(0) < name.start();
      if (SETTING_ANYTHING.contains(name.group())
          && !returnsStruct
          && !targets.contains(name.group())
          && !workspace.has(name.group())) {
        throw refusal(statement, name.group());
      }
    }
  }

  /** A function has variables of its own, and only these calls touch those of the script. */
  static void refuseReachIntoCaller(Statement statement) {
    for (MatchResult name : statement.names()) {
      if (name.group().matches("evalin|assignin")) {
        throw refusal(statement, name.group());
      }
    }
  }

  private static boolean isKeyword(String word) {
    return OPENING.contains(word)
        || LEADING.contains(word)
        || CLOSING.matcher(word).matches()
        || word.equals("elseif")
        || word.equals("case");
  }

  private static InvalidInputException refusal(Statement statement, String word) {
    return new InvalidInputException(
        "line "
            + statement.line()
            + ": '"
            + word
            + "' may change any variable, and a script is never run; "
            + "run it yourself and save the matrices");
  }
}
