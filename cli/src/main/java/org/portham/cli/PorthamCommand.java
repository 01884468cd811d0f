package org.portham.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.portham.api.InvalidInputException;
import org.portham.api.UnreliableResultException;
import org.portham.core.Portham;
import org.portham.core.ProviderRegistry;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Parses the arguments, runs a command and turns every failure into a message and a status. */
@Command(
    name = "portham",
    description = "Passivity margins and the most robust port-Hamiltonian form of a linear model.",
    mixinStandardHelpOptions = true,
    versionProvider = PorthamCommand.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:done",
      "1:the answer is no: not passive, or does not verify",
      "2:bad input or usage",
      "3:no reliable answer"
    })
final class PorthamCommand {

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      var descriptor = Version.class.getModule().getDescriptor();
      return new String[] {
        "portham " + (descriptor == null ? "(class path)" : descriptor.rawVersion().orElse(""))
      };
    }
  }

  /** Loads the providers when a command first needs them. */
  final Supplier<Portham> portham = this::loaded;

  final Terminal terminal;
  private final Supplier<Portham> installed;
  private final @Nullable Session session;
  private @Nullable Portham loaded;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The folder of plugin jars, which run with your rights (default: plugins/).")
  @Nullable Path plugins;

  PorthamCommand(Supplier<Portham> installed, Terminal terminal) {
    this(installed, terminal, null);
  }

  /** With a session, this is one line of the shell. */
  PorthamCommand(Supplier<Portham> installed, Terminal terminal, @Nullable Session session) {
    this.installed = installed;
    this.terminal = terminal;
    this.session = session;
  }

  int run(String... arguments) {
    try {
      return parser(arguments)
          .setOut(terminal.out)
          .setErr(terminal.err)
          .setParameterExceptionHandler((fault, unused) -> usageError(fault))
          .setExecutionExceptionHandler((fault, command, parsed) -> failure(fault))
          .execute(session == null ? arguments : session.complete(parser(arguments), arguments));
    } catch (OutOfMemoryError full) {
      terminal.error(
          "The model needs more memory than the Java heap has; raise it with PORTHAM_OPTS=-Xmx<size>");
      return ExitStatus.BAD_INPUT;
    } catch (LinkageError | ServiceConfigurationError | StackOverflowError fault) {
      return failure(fault);
    } finally {
      terminal.endProgress();
    }
  }

  private CommandLine parser(String... arguments) {
    List<?> all =
        Stream.of(
                ComputingCommands.ALL,
                FileCommands.ALL,
                List.of(CompareCommand.class, PluginsCommand.class),
                session == null
                    ? List.of(ShellCommand.class, CompletionCommand.class)
                    : List.of(new LoadCommand(session), new UseCommand(session)))
            .flatMap(List::stream)
            .toList();
    // picocli inspects every command that it is given, which would slow each start.
    List<?> named =
        all.stream()
            .filter(command -> arguments.length > 0 && nameOf(command).equals(arguments[0]))
            .toList();
    CommandLine parser = new CommandLine(this);
    (named.isEmpty() || named.contains(CompletionCommand.class) ? all : named)
        .forEach(parser::addSubcommand);
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setDefaultValueProvider(session);
  }

  private static String nameOf(Object command) {
    Class<?> type = command instanceof Class<?> itself ? itself : command.getClass();
    return type.getAnnotation(Command.class).name();
  }

  private synchronized Portham loaded() {
    if (plugins != null && session != null) {
      throw new InvalidInputException("In the shell, use install; or give --plugins to the shell");
    }
    if (loaded == null) {
      loaded = plugins == null ? installed.get() : Portham.of(ProviderRegistry.load(plugins));
    }
    return loaded;
  }

  private int usageError(CommandLine.ParameterException fault) {
    terminal.error(String.valueOf(fault.getMessage()));
    if (session != null) {
      terminal.note("see 'help', or 'help COMMAND'");
    } else if (fault.getCommandLine().getParent() == null) {
      fault.getCommandLine().usage(terminal.err);
    } else {
      terminal.note("see '" + fault.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
    }
    return ExitStatus.BAD_INPUT;
  }

  private int failure(Throwable fault) {
    if (fault instanceof CancellationException) {
      return ExitStatus.INTERRUPTED;
    }
    if (fault instanceof InvalidInputException) {
      terminal.error(String.valueOf(fault.getMessage()));
      return ExitStatus.BAD_INPUT;
    }
    boolean expected = fault instanceof UnreliableResultException;
    StackTraceElement[] trace = fault.getStackTrace();
    terminal.error(
        "No reliable answer. "
            + (expected
                ? fault.getMessage()
                : "Internal error: " + fault + (trace.length > 0 ? " in " + trace[0] : "")));
    return ExitStatus.UNRELIABLE;
  }
}
