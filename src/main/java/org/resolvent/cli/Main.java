package org.resolvent.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import org.resolvent.command.Commands;
import org.resolvent.command.option.Argument;
import org.resolvent.command.output.Failure;
import org.resolvent.job.report.Report;

/** The shell's entry point. A command's run starts no SciJava context, no AWT and no ImageJ. */
public final class Main {
  private Main() {}

  /** Exits with 0 when done, 2 for a bad option or input, and 1 for anything else. */
  public static void main(String[] args) {
    boolean gui = args.length > 0 && args[0].equals("gui");
    if (!gui) {
      System.setProperty("java.awt.headless", "true");
    }
    WarmUp.startFor(args.length > 0 ? args[0] : "");
    int exitCode = run(List.of(args), System.out, System.err);
    // YARN takes any exit from within a driver as a failure, and spark-submit ends the JVM itself.
    boolean submitted = System.getProperty("spark.master") != null;
    if (exitCode != 0 || !(gui || submitted)) {
      System.exit(exitCode);
    }
  }

  /** Runs a command line, and returns its exit code. */
  public static int run(List<String> words, PrintStream out, PrintStream err) {
    try {
      if (words.isEmpty()) {
        err.print(Help.overview());
        return 2;
      }
      return dispatch(
          words.get(0).toLowerCase(Locale.ROOT), words.subList(1, words.size()), out, err);
    } catch (RuntimeException | OutOfMemoryError e) {
      Failure failure = Failure.of(e);
      err.println(failure.expected() ? failure.sentence() : Failure.stackTrace(e));
      return failure.exitCode();
    }
  }

  private static int dispatch(String name, List<String> rest, PrintStream out, PrintStream err) {
    boolean help = rest.contains("--help") || rest.equals(List.of("-h"));
    switch (help && !Commands.NAMES.contains(name) ? "--help" : name) {
      case "--help", "-h" -> out.print(Help.overview());
      case "help" -> out.print(rest.isEmpty() ? Help.overview() : Help.of(rest.get(0)));
      case "--version" -> out.println("Resolvent " + Report.version());
      case "reference" ->
          out.writeBytes(Reference.markdown().getBytes(java.nio.charset.StandardCharsets.UTF_8));
      case "install" -> Installer.install(rest, out);
      case "gui" -> Gui.open(rest);
      case "macro" -> {
        return MacroRunner.run(rest, err);
      }
      default -> {
        if (help) {
          out.print(Help.of(name));
        } else {
          try (ShellHost host = new ShellHost(out, err)) {
            Commands.create(name, Argument.fromShell(rest)).runOn(host);
          }
        }
      }
    }
    return 0;
  }
}
