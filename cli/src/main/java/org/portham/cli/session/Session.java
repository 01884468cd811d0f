package org.portham.cli.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.portham.api.spi.ProviderKind;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What the shell remembers between commands: arguments that the user need not type again. */
public final class Session implements CommandLine.IDefaultValueProvider {
  private final Map<String, String> idsByOption = new ConcurrentHashMap<>();
  private volatile List<String> modelArguments = List.of();

  /** The file and the options on how to read it; empty for no model. */
  public void remember(List<String> arguments) {
    modelArguments = List.copyOf(arguments);
  }

  public List<String> modelArguments() {
    return modelArguments;
  }

  /** Null returns to the best provider for each model. */
  public void choose(ProviderKind<?> kind, @Nullable String id) {
    idsByOption.compute(option(kind), (option, old) -> id);
  }

  public Optional<String> choice(ProviderKind<?> kind) {
    return Optional.ofNullable(idsByOption.get(option(kind)));
  }

  @Override
  public @Nullable String defaultValue(ArgSpec argument) {
    return argument instanceof OptionSpec option ? idsByOption.get(option.longestName()) : null;
  }

  private static String option(ProviderKind<?> kind) {
    return "--" + kind.word();
  }

  /** The command with the loaded model in its first place, if it lacks a file. */
  public String[] complete(CommandLine parser, String... arguments) {
    List<String> completed = new ArrayList<>(List.of(arguments));
    try {
      parser.parseArgs(arguments);
    } catch (CommandLine.ParameterException fault) {
      // Any other fault is met again, and reported, when the command runs.
      if (fault instanceof CommandLine.MissingParameterException missing
          && missing.getMissing().stream().anyMatch(ArgSpec::isPositional)) {
        completed.addAll(1, modelArguments);
      }
    }
    return completed.toArray(String[]::new);
  }
}
