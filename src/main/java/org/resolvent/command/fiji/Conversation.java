package org.resolvent.command.fiji;

import ij.IJ;
import java.awt.SecondaryLoop;
import java.awt.Toolkit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.resolvent.command.dialog.OptionDialog;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.output.Failure;
import org.resolvent.imagej.CallingThread;

/** Runs a command from its dialog, again and again until it is accepted or cancelled. */
final class Conversation {
  private final Callee command;
  private final CallingThread caller;
  private final BlockingQueue<Optional<List<Argument>>> answers = new LinkedBlockingQueue<>();

  Conversation(Callee command, CallingThread caller) {
    this.command = command;
    this.caller = caller;
  }

  void hold() {
    Supplier<Host> hosts = () -> new ImageJHost(command, caller, false);
    OptionDialog.Setup setup =
        new OptionDialog.Setup(
            command.name(),
            command.label().replace("...", ""),
            command.summary(),
            command.freshOptions(),
            new ImageWindows(caller.activeImage(), command.options(), hosts),
            caller.runsMacro() ? Optional.empty() : Optional.of(command.name()),
            command.previewer(hosts),
            command::outlook,
            answers::add);
    OptionDialog dialog = AttendedHost.onSwingThread(() -> new OptionDialog(setup));
    try {
      boolean done = false;
      while (!done) {
        done = attempt(nextAnswer().orElseThrow(CancellationException::new), dialog);
      }
    } finally {
      SwingUtilities.invokeLater(dialog::close);
    }
  }

  private boolean attempt(List<Argument> arguments, OptionDialog dialog) {
    command.options().all().forEach(option -> option.set(option.defaultText()));
    IJ.resetEscape();
    // An answer that comes during the run can only be Cancel.
    try (AttendedHost host =
        new AttendedHost(command, caller, Optional.of(dialog), () -> !answers.isEmpty())) {
      command.apply(arguments);
      command.runOn(host);
      host.record();
      return true;
    } catch (RuntimeException | OutOfMemoryError e) {
      Failure failure = Failure.of(e);
      if (!failure.expected()) {
        throw e;
      }
      SwingUtilities.invokeLater(() -> dialog.refuse(failure.sentence()));
      return false;
    }
  }

  /** A script may run on the Swing thread, which has to go on with its events meanwhile. */
  private Optional<List<Argument>> nextAnswer() {
    if (!SwingUtilities.isEventDispatchThread()) {
      return take();
    }
    SecondaryLoop events = Toolkit.getDefaultToolkit().getSystemEventQueue().createSecondaryLoop();
    CompletableFuture<Optional<List<Argument>>> answer =
        CompletableFuture.supplyAsync(this::take, task -> new Thread(task).start())
            .whenComplete((value, failure) -> SwingUtilities.invokeLater(events::exit));
    events.enter();
    return answer.join();
  }

  private Optional<List<Argument>> take() {
    try {
      return answers.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }
}
