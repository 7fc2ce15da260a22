package org.resolvent.command.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.Plot;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.RoiManager;
import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.output.ProgressLine;
import org.resolvent.imagej.CallingThread;
import org.resolvent.imagej.Hyperstacks;
import org.resolvent.imagej.ImagePlusSource;
import org.resolvent.io.ImageSource;

/** ImageJ's windows, Log, status bar and Esc key. */
class ImageJHost extends Host {
  private final Callee command;
  private final CallingThread caller;
  private final boolean visible;
  private @Nullable ProgressLine progress;

  /** With {@code visible} false, results reach the caller only as the command's output. */
  ImageJHost(Callee command, CallingThread caller, boolean visible) {
    this.command = command;
    this.caller = caller;
    this.visible = visible;
  }

  @Override
  public Optional<ImageSource> window(ImageArgument argument) {
    Optional<ImagePlus> active = caller.activeImage();
    String name = argument.toString();
    if (argument.isActive() || active.filter(image -> image.getTitle().equals(name)).isPresent()) {
      return active.map(ImagePlusSource::new);
    }
    ImagePlus image = WindowManager.getImage(name);
    if (image == null && name.matches("-\\d{1,9}")) {
      image = WindowManager.getImage(Integer.parseInt(name));
    }
    return Optional.ofNullable(image).map(ImagePlusSource::new);
  }

  @Override
  public List<Roi> regions() {
    RoiManager manager = RoiManager.getInstance2();
    return manager == null ? List.of() : List.of(manager.getRoisAsArray());
  }

  @Override
  public boolean hasWindows() {
    return true;
  }

  @Override
  public void show(ImageSource image, String title, String info) {
    // ImageJ's own unique names overlook the images of batch mode.
    String unique = title;
    for (int number = 1; WindowManager.getImage(unique) != null; number++) {
      unique = title + "-" + number;
    }
    present(Hyperstacks.of(image, unique, info));
  }

  @Override
  public void show(Plot plot) {
    if (visible && hasDisplay() && !ij.macro.Interpreter.isBatchMode()) {
      ImagePlus image = plot.show().getImagePlus();
      caller.activate(image);
      command.setResult(image);
    } else {
      present(new ImagePlus(plot.getTitle(), plot.getProcessor()));
    }
  }

  @Override
  public void show(ResultsTable table, String title) {
    if (visible && hasDisplay()) {
      table.show(title);
    }
  }

  private void present(ImagePlus image) {
    command.setResult(image);
    if (visible) {
      caller.show(image);
    }
  }

  static boolean hasDisplay() {
    return !GraphicsEnvironment.isHeadless() && IJ.getInstance() != null;
  }

  @Override
  public void log(String line) {
    IJ.log(line);
  }

  @Override
  public void warning(String sentence) {
    IJ.log("Resolvent warning: " + sentence);
  }

  @Override
  public void progress(double fraction, String activity) {
    if (progress == null) {
      progress = new ProgressLine();
    }
    progress
        .update(activity, fraction)
        .ifPresent(
            line -> {
              IJ.showStatus(line + " (Esc stops)");
              // Only this form shows in batch mode too.
              IJ.showProgress((int) (998 * fraction), 1000);
            });
  }

  @Override
  public boolean cancelled() {
    return IJ.escapePressed() || command.isCanceled();
  }

  @Override
  public int threads() {
    return Prefs.getThreads();
  }

  @Override
  public void close() {
    if (progress != null) {
      IJ.showProgress(1, 1);
      IJ.showStatus("");
    }
    super.close();
  }
}
