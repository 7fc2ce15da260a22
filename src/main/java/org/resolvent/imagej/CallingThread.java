package org.resolvent.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.StackWindow;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Optional;

/**
 * The thread that asked for a command. ImageJ's active image is kept per thread, and Fiji runs
 * commands on pooled ones, where it would be that of an earlier call.
 */
public final class CallingThread {
  private final Thread thread;

  /** Wraps the thread of the macro, the script or the menu. */
  public CallingThread(Thread thread) {
    this.thread = thread;
  }

  /** Whether it called through {@code run}, as macros do, and not from the menu. */
  public boolean runsMacro() {
    return thread.getName().startsWith("Run$_");
  }

  /** The image that is active for it. */
  public Optional<ImagePlus> activeImage() {
    if (thread != Thread.currentThread()) {
      WindowManager.setTempCurrentImage(null);
      if (temporaryImages().get(thread) instanceof ImagePlus image) {
        return Optional.of(image);
      }
    }
    return Optional.ofNullable(WindowManager.getCurrentImage());
  }

  /** Shows an image, in a window or in batch mode, and makes it the caller's active one. */
  public void show(ImagePlus image) {
    image.show();
    // A plain stack's window starts its slider at 1, whichever plane it shows.
    if (image.getWindow() instanceof StackWindow window) {
      window.updateSliceSelector();
    }
    WindowManager.setTempCurrentImage(null);
    activate(image);
  }

  /** Makes an image that is shown the caller's active one. */
  public void activate(ImagePlus image) {
    if (image.getWindow() == null) {
      WindowManager.setTempCurrentImage(thread, image);
    } else {
      WindowManager.setTempCurrentImage(thread, null);
      WindowManager.setCurrentWindow(image.getWindow());
    }
  }

  /** ImageJ can set another thread's image, but has no method that gets it. */
  private static Map<?, ?> temporaryImages() {
    try {
      Field table = WindowManager.class.getDeclaredField("tempImageTable");
      table.setAccessible(true);
      return (Map<?, ?>) table.get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This version of ImageJ is not supported.", e);
    }
  }
}
