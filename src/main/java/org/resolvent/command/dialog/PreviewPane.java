package org.resolvent.command.dialog;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.resolvent.command.option.Argument;
import org.resolvent.core.BadInputException;

/**
 * Paints the preview inside the dialog, so that no image is touched and Cancel leaves nothing. One
 * worker computes it, and each request cancels the one before.
 */
@SuppressWarnings("serial")
final class PreviewPane extends JComponent {
  private static final int SIDE = 256;
  private static final int GAP = 8;
  private static final int HEADING = 18;

  private final Previewer previewer;
  private final Consumer<String> status;
  private final AtomicInteger latest = new AtomicInteger();
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "Resolvent preview");
            thread.setDaemon(true);
            return thread;
          });
  private Previewer.@Nullable Pictures pictures;

  PreviewPane(Previewer previewer, Consumer<String> status) {
    this.previewer = previewer;
    this.status = status;
    setName("pictures");
    setPreferredSize(new Dimension(2 * SIDE + 3 * GAP, SIDE + HEADING + GAP));
  }

  void request(List<Argument> arguments) {
    int ticket = latest.incrementAndGet();
    status.accept("Computing the preview...");
    worker.execute(() -> compute(arguments, () -> latest.get() != ticket));
  }

  void cancel() {
    latest.incrementAndGet();
  }

  void close() {
    cancel();
    worker.shutdown();
  }

  private void compute(List<Argument> arguments, BooleanSupplier stale) {
    if (stale.getAsBoolean()) {
      return;
    }
    try {
      Previewer.Pictures result = previewer.compute(arguments, stale);
      publish(result, result.caption(), stale);
    } catch (RuntimeException | OutOfMemoryError e) {
      publish(null, e instanceof BadInputException ? "" + e.getMessage() : e.toString(), stale);
    }
  }

  private void publish(Previewer.@Nullable Pictures result, String text, BooleanSupplier stale) {
    SwingUtilities.invokeLater(
        () -> {
          if (!stale.getAsBoolean()) {
            pictures = result;
            status.accept(text);
            repaint();
          }
        });
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Previewer.Pictures shown = pictures;
    paintPanel(graphics, GAP, "Before", shown == null ? null : shown.before());
    paintPanel(graphics, SIDE + 2 * GAP, "After", shown == null ? null : shown.after());
  }

  private void paintPanel(
      Graphics graphics, int left, String heading, @Nullable BufferedImage image) {
    graphics.setColor(getForeground());
    graphics.drawString(heading, left, HEADING - 5);
    graphics.setColor(Color.DARK_GRAY);
    graphics.fillRect(left, HEADING, SIDE, SIDE);
    if (image != null) {
      int longest = Math.max(image.getWidth(), image.getHeight());
      int width = Math.max(1, image.getWidth() * SIDE / longest);
      int height = Math.max(1, image.getHeight() * SIDE / longest);
      graphics.drawImage(
          image, left + (SIDE - width) / 2, HEADING + (SIDE - height) / 2, width, height, null);
    }
  }
}
