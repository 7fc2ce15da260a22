package org.resolvent.command.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Plot;
import ij.plugin.frame.Recorder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.resolvent.array.Window;
import org.resolvent.command.dialog.OptionDialog;
import org.resolvent.command.dialog.Wording;
import org.resolvent.command.host.Dossier;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.command.output.Failure;
import org.resolvent.imagej.BeadMarks;
import org.resolvent.imagej.CallingThread;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.imagej.SideBySide;
import org.resolvent.io.ImageSource;
import org.resolvent.io.file.ImageFiles;
import org.resolvent.job.request.Treatment;
import org.resolvent.psf.Bead;

/**
 * The host of a run that began in the dialog: it asks before overwriting, records the call, and
 * arranges the windows.
 */
final class AttendedHost extends ImageJHost {
  /** The window system hands the focus to new windows some time after they open. */
  private static final int FOCUS_MILLIS = 500;

  /** The result that this run repeats, and a few words on what is different. */
  private record Earlier(ImagePlus result, String difference) {}

  private final Callee command;
  private final CallingThread caller;
  private final Optional<OptionDialog> dialog;
  private final BooleanSupplier dismissed;
  private final Optional<String> active;
  private Optional<Earlier> earlier = Optional.empty();
  private boolean begun;
  private boolean recorded;
  private boolean opened;

  AttendedHost(
      Callee command,
      CallingThread caller,
      Optional<OptionDialog> dialog,
      BooleanSupplier dismissed) {
    super(command, caller, true);
    this.command = command;
    this.caller = caller;
    this.dialog = dialog;
    this.dismissed = dismissed;
    active = caller.activeImage().map(ImagePlus::getTitle);
  }

  private void begin() {
    if (!begun) {
      begun = true;
      dialog.ifPresent(shown -> SwingUtilities.invokeLater(shown::withdraw));
    }
  }

  /**
   * Records the call, once. That has to precede the first window, whose activation ImageJ records.
   * ImageJ's own recording of options would leave quotes and backslashes unescaped.
   */
  void record() {
    begin();
    if (!recorded && Recorder.record && !caller.runsMacro()) {
      List<Argument> arguments = RecordedCall.arguments(command.options(), active);
      Recorder.recordString(
          (Recorder.scriptMode() ? "IJ." : "") + MacroText.call(command.label(), arguments) + "\n");
    }
    recorded = true;
  }

  /**
   * A replay activates new windows by itself, so that needs no lines. They would come from two
   * threads.
   */
  private void unrecorded(Runnable opening) {
    record();
    if (!opened) {
      opened = true;
      Recorder.suspendRecording();
      onSwingThread(
          () -> {
            Recorder.suspendRecording();
            return true;
          });
    }
    opening.run();
  }

  @Override
  public void close() {
    super.close();
    if (opened) {
      IJ.wait(FOCUS_MILLIS);
      command.result().ifPresent(caller::activate);
      Recorder.resumeRecording();
      SwingUtilities.invokeLater(Recorder::resumeRecording);
    }
  }

  @Override
  public void show(ImageSource image, String title, String info) {
    unrecorded(
        () ->
            super.show(
                image, title + earlier.map(last -> ", " + last.difference()).orElse(""), info));
  }

  @Override
  public void show(Plot plot) {
    unrecorded(() -> super.show(plot));
  }

  @Override
  public void progress(double fraction, String activity) {
    if (fraction > 0) {
      begin();
    }
    super.progress(fraction, activity);
  }

  @Override
  public void warning(String sentence) {
    begin();
    // The Log does not wrap its lines.
    super.warning(
        Wording.withLabels(sentence, command.options().all())
            .replaceAll("(?<=\\.) (?=[A-Z])", "\n  "));
  }

  @Override
  public boolean cancelled() {
    return super.cancelled() || dismissed.getAsBoolean();
  }

  @Override
  public boolean isAttended() {
    return true;
  }

  @Override
  public boolean mayReplace(List<Path> files) {
    return dialog.map(shown -> onSwingThread(() -> shown.mayReplace(files))).orElse(false);
  }

  @Override
  public void compareWith(ImageSource source, Window part) {
    if (source instanceof ImagePlusSource shown) {
      command.result().ifPresent(result -> SideBySide.arrange(shown, result, part));
    }
  }

  @Override
  public void explain(Dossier dossier) {
    ImagePlus result = command.result().orElseThrow();
    if (result.getWindow() == null || caller.runsMacro()) {
      return;
    }
    result.changes = true; // so that ImageJ asks before it is closed
    if (earlier.isPresent() && Recorder.record && !Recorder.scriptMode()) {
      Recorder.resumeRecording();
      Recorder.recordString(
          MacroText.rename(result.getTitle())
              + (earlier.get().result().getRoi() == null
                  ? "\n"
                  : "\nrun(\"Restore Selection\");\n"));
      Recorder.suspendRecording();
    }
    ImageSource own = dossier.plan().request().image();
    ImageSource source =
        own instanceof ImagePlusSource ? own : own.file().map(ImageFiles::open).orElse(own);
    earlier.ifPresent(last -> SideBySide.takeOver(last.result(), result));
    if (dossier.volume(result.getC() - 1).treatment() == Treatment.COPIED) {
      dossier.exhibits().stream()
          .findFirst()
          .ifPresent(first -> result.setC(first.glimpse().position().channel() + 1));
    }
    Rerun rerun =
        new Rerun(
            command, own, (values, difference) -> again(values, new Earlier(result, difference)));
    SwingUtilities.invokeLater(() -> new ResultPanel(dossier, result, source, rerun));
  }

  private void again(List<Argument> values, Earlier last) {
    Callee next = command.another();
    IJ.resetEscape();
    try (AttendedHost host =
        new AttendedHost(
            next, new CallingThread(Thread.currentThread()), Optional.empty(), () -> false)) {
      host.earlier = Optional.of(last);
      next.apply(values);
      next.runOn(host);
    } catch (CancellationException stopped) {
      IJ.showStatus("Cancelled");
    } catch (RuntimeException | OutOfMemoryError e) {
      IJ.error("Resolvent", Failure.of(e).sentence());
    }
  }

  @Override
  public void mark(ImageSource source, int channel, Window part, List<Bead> beads) {
    if (source instanceof ImagePlusSource shown) {
      BeadMarks.put(shown.image(), channel, part, beads);
    }
  }

  @Override
  public void showMarks(ImageSource source) {
    if (source instanceof ImagePlusSource shown) {
      command.result().ifPresent(psf -> SideBySide.arrangeBeads(shown, psf));
    }
  }

  static <T> T onSwingThread(Supplier<T> work) {
    return SwingUtilities.isEventDispatchThread()
        ? work.get()
        : CompletableFuture.supplyAsync(work, SwingUtilities::invokeLater).join();
  }
}
