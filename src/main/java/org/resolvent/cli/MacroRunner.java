package org.resolvent.cli;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import net.imagej.patcher.EssentialLegacyHooks;
import net.imagej.patcher.LegacyInjector;
import org.jspecify.annotations.Nullable;
import org.resolvent.command.output.Failure;
import org.resolvent.core.BadInputException;

/** Runs a macro file in real ImageJ, which ij1-patcher lets work with no display. */
final class MacroRunner {
  private MacroRunner() {}

  static int run(List<String> words, PrintStream err) {
    if (words.isEmpty() || words.size() > 2) {
      throw new BadInputException("macro needs a file, and at most one argument: quote spaces.");
    }
    String code = MacroFile.read(Path.of(words.get(0)));
    // The patches apply only to classes of ImageJ that are not loaded yet.
    LegacyInjector.preinit();
    return Session.run(code, words.size() > 1 ? words.get(1) : "", err);
  }

  /** ImageJ only logs the stack trace of a command that fails, and would go on without its work. */
  private static final class CrashWatch extends EssentialLegacyHooks {
    private final Interpreter interpreter;
    private boolean crashed;

    CrashWatch(Interpreter interpreter) {
      this.interpreter = interpreter;
    }

    @Override
    public void log(@Nullable String message) {
      super.log(message);
      if (message != null && message.contains("\tat ij.Executer.run")) {
        crashed = true;
        Interpreter.abort(interpreter);
      }
    }
  }

  private static final class Session {
    static int run(String code, String argument, PrintStream err) {
      IJ.runPlugIn("ij.IJ.init", "");
      PluginMenu.install();
      Interpreter interpreter = new Interpreter();
      CrashWatch watch = new CrashWatch(interpreter);
      LegacyInjector.installHooks(IJ.class.getClassLoader(), watch);
      boolean stoppedByError = false;
      try {
        interpreter.run(code, argument);
      } catch (RuntimeException e) {
        if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
          throw e;
        }
        // The function exit ends a macro the same way, but leaves no error message.
        stoppedByError = IJ.getErrorMessage() != null;
      }
      Optional<Failure> failure = Failure.lastInMacro();
      failure.ifPresent(reason -> err.println(reason.sentence()));
      if (watch.crashed) {
        err.println("The macro was stopped, since a command failed. It may need a display.");
      }
      return failure
          .map(Failure::exitCode)
          .orElse(stoppedByError || watch.crashed || interpreter.wasError() ? 1 : 0);
    }
  }
}
