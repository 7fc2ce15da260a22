package org.resolvent.command.fiji;

import ij.IJ;
import ij.Macro;
import ij.plugin.frame.Recorder;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.resolvent.command.option.MacroText;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Options;
import org.resolvent.command.output.Failure;
import org.resolvent.imagej.CallingThread;

/** One run of a command inside ImageJ: where its values come from, and where a refusal goes. */
public final class Call {
  private enum Origin {
    /** Values from the macro's options, or else from a dialog. A refusal stops the macro. */
    MENU_OR_MACRO,
    /** Values in the fields. A refusal is thrown. */
    SCRIPT,
    /** As SCRIPT, but with SciJava's processing turned off, so nothing is shown. */
    DIRECT
  }

  private final Origin origin;
  private final CallingThread caller;
  private final IdentityHashMap<Option, Object> values = new IdentityHashMap<>();

  private Call(Origin origin, Thread caller) {
    this.origin = origin;
    this.caller = new CallingThread(caller);
  }

  public static Call fromMenuOrMacro(Thread caller) {
    return new Call(Origin.MENU_OR_MACRO, caller);
  }

  public static Call fromScript(Thread caller) {
    return new Call(Origin.SCRIPT, caller);
  }

  public static Call direct() {
    return new Call(Origin.DIRECT, Thread.currentThread());
  }

  /** Notes the present values, to undo what later preprocessors write over them. */
  public Call restoring(Options options) {
    for (Option option : options.all()) {
      values.put(option, option.value());
      option.assign(option.value());
    }
    return this;
  }

  public void run(Callee command) {
    values.forEach(Option::assign);

    boolean visible =
        origin != Origin.DIRECT && (IJ.getInstance() != null || caller.runsMacro() || IJ.isMacro());
    if (!caller.runsMacro()) {
      Recorder.disableCommandRecording();
    }
    IJ.resetEscape();
    try (ImageJHost host = new ImageJHost(command, caller, visible)) {
      if (origin == Origin.MENU_OR_MACRO) {
        runOrExplain(command, host);
      } else {
        command.runOn(host);
      }
    } catch (CancellationException e) {
      command.cancel(null);
      IJ.showStatus(command.label().replace("...", "") + " was cancelled");
      if (caller.runsMacro()) {
        stopMacro(Macro::abort);
      }
    }
  }

  private void runOrExplain(Callee command, ImageJHost host) {
    try {
      String options = Macro.getOptions();
      if (options != null || !ImageJHost.hasDisplay()) {
        command.apply(MacroText.parse(Objects.requireNonNullElse(options, "")));
        command.runOn(host);
      } else {
        new Conversation(command, caller).hold();
      }
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      Failure failure = Failure.of(e);
      if (!failure.expected()) {
        IJ.log(Failure.stackTrace(e));
      }
      Failure.noteInMacro(failure);
      command.cancel(null);
      stopMacro(() -> IJ.error("Resolvent", failure.sentence()));
    }
  }

  /** ImageJ marks the macro as ended and then throws, which SciJava would log as a crash. */
  private static void stopMacro(Runnable stop) {
    try {
      stop.run();
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        throw e;
      }
    }
  }
}
