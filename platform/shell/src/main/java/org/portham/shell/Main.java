package org.portham.shell;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.osgi.framework.BundleException;

/** The process of {@code portham shell}. The launcher sets the properties that it reads. */
public final class Main {
  private static final String PLUGINS = "--plugins";

  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    int status;
    try {
      status = run(pluginsFolder(List.of(arguments)));
    } catch (ShellException | InvalidPathException fault) {
      Messages.error(String.valueOf(fault.getMessage()));
      status = ShellException.STATUS;
    } catch (IOException | BundleException fault) {
      Messages.error("The shell cannot run: " + fault);
      status = ShellException.STATUS;
    }
    // The launcher must tell the answer "no" from a Java that did not start, which also ends with
    // 1.
    System.exit(status == 1 ? Integer.getInteger("portham.statusOfNo", status) : status);
  }

  private static int run(Path plugins) throws IOException, BundleException, InterruptedException {
    // Taken before Gogo replaces them with streams that depend on the thread.
    PrintStream out = System.out;
    PrintStream err = System.err;
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, Messages.CHARSET));
    boolean interactive = Boolean.getBoolean("portham.interactive");
    Bundles bundles = new Bundles(Felix.start(Path.of(System.getProperty("portham.lib", "lib"))));
    int status =
        new Console(bundles, new PluginsFolder(plugins, bundles)).run(input, out, err, interactive);
    if (out.checkError()) {
      Messages.error("The results could not be written to standard output");
      return Math.max(status, ShellException.STATUS);
    }
    return status;
  }

  private static Path pluginsFolder(List<String> arguments) {
    if (arguments.isEmpty()) {
      return Path.of(System.getProperty("portham.plugins", "plugins"));
    }
    String given;
    if (arguments.size() == 2 && arguments.get(0).equals(PLUGINS)) {
      given = arguments.get(1);
    } else if (arguments.size() == 1 && arguments.get(0).startsWith(PLUGINS + "=")) {
      given = arguments.get(0).substring(PLUGINS.length() + 1);
    } else {
      throw new ShellException(
          "The shell takes only --plugins DIR, and reads a script from standard input");
    }
    if (!Files.isDirectory(Path.of(given))) {
      throw new ShellException("There is no plugins folder " + given);
    }
    return Path.of(given);
  }
}
