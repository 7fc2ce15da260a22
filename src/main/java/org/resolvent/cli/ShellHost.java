package org.resolvent.cli;

import java.io.PrintStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resolvent.command.host.Host;
import org.resolvent.command.output.ProgressLine;

/** The log on the standard output; warnings and, on a terminal, progress on the standard error. */
final class ShellHost extends Host {
  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private final ProgressLine progress = new ProgressLine();
  private int shown;

  ShellHost(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
    String known = System.getProperty("resolvent.terminal");
    terminal = known == null ? isTerminal(System.console()) : known.equals("true");
  }

  /** Java 22 to 24 give a console even for a pipe, and a method that tells them apart. */
  private static boolean isTerminal(java.io.@Nullable Console console) {
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException before22) {
      return true;
    }
  }

  @Override
  public void log(String line) {
    erase();
    out.println(line);
  }

  @Override
  public void warning(String sentence) {
    erase();
    err.println("Warning: " + sentence);
  }

  @Override
  public void progress(double fraction, String activity) {
    Optional<String> line = terminal ? progress.update(activity, fraction) : Optional.empty();
    if (line.isPresent()) {
      erase();
      err.print(line.get());
      err.flush();
      shown = line.get().length();
    }
  }

  private void erase() {
    if (shown > 0) {
      err.print("\r" + " ".repeat(shown) + "\r");
      err.flush();
      shown = 0;
    }
  }

  @Override
  public void close() {
    erase();
    super.close();
  }
}
