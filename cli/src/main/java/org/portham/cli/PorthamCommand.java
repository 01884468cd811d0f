package org.portham.cli;

import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.portham.api.InvalidInputException;
import org.portham.api.UnreliableResultException;
import org.portham.core.Portham;
import picocli.CommandLine;
import picocli.CommandLine.Command;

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

  final Supplier<Portham> portham;
  final Terminal terminal;

  PorthamCommand(Supplier<Portham> portham, Terminal terminal) {
    this.portham = portham;
    this.terminal = terminal;
  }

  int run(String... arguments) {
    try {
      CommandLine commandLine = new CommandLine(this);
      Stream.of(ComputingCommands.ALL, FileCommands.ALL)
          .flatMap(List::stream)
          .forEach(commandLine::addSubcommand);
      return commandLine
          .setOut(terminal.out)
          .setErr(terminal.err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((fault, unused) -> usageError(fault))
          .setExecutionExceptionHandler((fault, command, parsed) -> failure(fault))
          .execute(arguments);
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

  private int usageError(CommandLine.ParameterException fault) {
    terminal.error(String.valueOf(fault.getMessage()));
    if (fault.getCommandLine().getParent() == null) {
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
