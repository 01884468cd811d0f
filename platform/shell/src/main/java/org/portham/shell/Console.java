package org.portham.shell;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.spi.ToolProvider;
import org.apache.felix.service.command.CommandProcessor;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.apache.felix.service.command.Process;

/** Reads lines and runs them in a Gogo session. */
final class Console {
  private static final String HELP =
      """
      The shell:
        echo WORDS, help [COMMAND], exit
      Quote names that hold spaces or special characters: load 'my model.mat'
      """;

  /** Without a scope a command is a variable, and the variable echo turns tracing on. */
  private static final String ANY_SCOPE = "*:";

  private final Bundles bundles;
  private final PluginsFolder plugins;
  private final AtomicInteger worstStatus = new AtomicInteger();
  private volatile boolean exiting;

  Console(Bundles bundles, PluginsFolder plugins) {
    this.bundles = bundles;
    this.plugins = plugins;
  }

  /** Returns the exit status: for a script, the highest of any command. */
  int run(BufferedReader input, PrintStream out, PrintStream err, boolean interactive)
      throws IOException {
    try (CommandSession session = newSession(out, err)) {
      plugins.synchronize();
      if (interactive) {
        Messages.result("Portham shell. Type help for the commands, and exit to leave.");
      }
      String pending = "";
      while (!exiting) {
        if (interactive) {
          Messages.out().printf(pending.isEmpty() ? "portham> " : "> ");
        }
        String line = input.readLine();
        if (line == null) {
          break;
        }
        plugins.synchronize();
        pending = execute(session, pending + line) ? "" : pending + line + "\n";
      }
      if (!pending.isEmpty()) {
        fail("The input ends inside a quotation or bracket: " + pending.strip());
      }
    }
    return interactive ? 0 : worstStatus.get();
  }

  /** False if the text is incomplete. */
  private boolean execute(CommandSession session, String text) {
    try {
      Object result = session.execute(text);
      if (result != null) {
        session.format(result, Converter.INSPECT).toString().lines().forEach(Messages::result);
      }
    } catch (EOFException incomplete) {
      return false;
    } catch (Exception fault) {
      fail(fault.getMessage() == null ? fault.toString() : fault.getMessage());
    }
    return true;
  }

  private CommandSession newSession(PrintStream out, PrintStream err) {
    CommandSession session =
        bundles
            .withService(
                CommandProcessor.class,
                "(objectClass=*)",
                gogo -> gogo.createSession(InputStream.nullInputStream(), out, err))
            .orElseThrow(() -> new ShellException("Gogo did not start"));
    session.put(CommandSession.OPTION_NO_GLOB, true);
    new BundleCommands(bundles).byName().forEach((name, action) -> define(session, name, action));
    define(session, "echo", words -> String.join(" ", words).lines().forEach(Messages::result));
    define(session, "exit", words -> exiting = true);
    session.put(ANY_SCOPE + "help", command(this::help));
    // Gogo passes every command that it does not know to this one, with its name first.
    session.put(ANY_SCOPE + "default", command(this::portham));
    return session;
  }

  private int help(List<String> words) {
    if (!words.isEmpty() && !new BundleCommands(bundles).byName().containsKey(words.get(0))) {
      return portham(List.of(words.get(0), "--help"));
    }
    int status = portham(List.of("--help"));
    ("\n" + BundleCommands.HELP + "\n" + HELP).lines().forEach(Messages::result);
    return status;
  }

  private int portham(List<String> words) {
    return bundles
        .withService(
            ToolProvider.class,
            "(name=portham)",
            tool -> tool.run(Messages.out(), Messages.err(), words.toArray(String[]::new)))
        .orElseThrow(
            () -> new ShellException("Portham is not running; lb shows which bundle to start"));
  }

  private void define(CommandSession session, String name, Consumer<List<String>> action) {
    session.put(
        ANY_SCOPE + name,
        command(
            words -> {
              action.accept(words);
              return 0;
            }));
  }

  /** A Gogo function gets its words as typed, where a method would get 1e-6 as a number. */
  private Function command(ToIntFunction<List<String>> action) {
    return (session, words) -> {
      int status;
      try {
        status = exiting ? 0 : action.applyAsInt(words.stream().map(String::valueOf).toList());
      } catch (ShellException fault) {
        status = fail(String.valueOf(fault.getMessage()));
      }
      worstStatus.accumulateAndGet(status, Math::max);
      Process.Utils.current().error(status);
      return null;
    };
  }

  private int fail(String message) {
    Messages.error(message);
    worstStatus.accumulateAndGet(ShellException.STATUS, Math::max);
    return ShellException.STATUS;
  }
}
