package org.resolvent.command.dialog;

import ij.ImageListener;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Values;
import org.resolvent.core.BadInputException;
import org.resolvent.io.Layout;

/**
 * Keeps a {@link PreviewPane} and a {@link FactsPane} up to date. One worker computes them, and
 * each request cancels the one before.
 */
final class Preview implements ImageListener {
  private final Previewer previewer;
  private final Form form;
  private final Consumer<String> status;
  private final PreviewPane pane;
  private final FactsPane facts = new FactsPane();
  private final AtomicInteger latest = new AtomicInteger();
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "Resolvent preview");
            thread.setDaemon(true);
            return thread;
          });
  private Optional<String> image = Optional.empty();

  /** The channel and the plane that the image's window showed last. */
  private List<Integer> windowPosition = List.of();

  Preview(Previewer previewer, Form form, Runnable changed, Consumer<String> status) {
    this.previewer = previewer;
    this.form = form;
    this.status = status;
    pane = new PreviewPane(changed, this::setStrength);
  }

  private Optional<Row> strength() {
    return form.row("strength").filter(row -> form.applies(row.option()) && row.fault().isEmpty());
  }

  /** That of the channel on view. */
  private void setStrength(String text) {
    int channels = form.subject().map(subject -> subject.channels().size()).orElse(1);
    strength()
        .ifPresent(
            row ->
                row.editor()
                    .show(
                        row.option()
                            .withOne(
                                row.option().text(),
                                pane.focus().channel(),
                                channels,
                                old -> Double.parseDouble(text))));
  }

  JComponent pictures() {
    return pane.view();
  }

  JComponent facts() {
    return facts.view();
  }

  /**
   * Starts on the form's values. Unless they are complete, the status is left to say what is
   * missing.
   */
  void request(boolean complete) {
    Optional<String> chosen = form.subject().map(Subject::identity);
    if (!chosen.equals(image)) {
      image = chosen;
      windowPosition = window().map(Preview::position).orElse(List.of(0, 0));
      pane.startOver(
          form.subject().map(subject -> subject.dyed(windowPosition.get(0))).orElse(0),
          form.subject().map(subject -> subject.channels().size()).orElse(1));
    }
    pane.showStrength(
        strength().stream()
            .map(row -> Values.numbers(row.option().text()))
            .mapToDouble(all -> all.get(Math.min(pane.focus().channel(), all.size() - 1)))
            .findFirst());
    Previewer.Focus wanted = pane.focus();
    Previewer.Focus focus =
        new Previewer.Focus(
            wanted.plane(), wanted.centre(), wanted.channel(), wanted.restoring() && complete);
    if (complete) {
      pane.showWaiting();
    } else {
      pane.showNoResult("fill in the marked fields");
    }
    List<Argument> arguments = form.arguments();
    Delivery delivery = new Delivery(latest.incrementAndGet(), complete);
    worker.execute(() -> compute(arguments, focus, delivery));
  }

  void cancel() {
    latest.incrementAndGet();
  }

  void showRefused() {
    pane.showNoResult("none");
  }

  void close() {
    cancel();
    worker.shutdown();
  }

  private void compute(List<Argument> arguments, Previewer.Focus focus, Delivery delivery) {
    try {
      if (!delivery.cancelled()) {
        previewer.compute(arguments, focus, delivery);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      delivery.failed(e instanceof BadInputException ? "" + e.getMessage() : e.toString());
    }
  }

  private Optional<ImagePlus> window() {
    return form.row("image").map(row -> WindowManager.getImage(row.text()));
  }

  private static List<Integer> position(ImagePlus shown) {
    return List.of(shown.getC() - 1, shown.getZ() - 1);
  }

  @Override
  public void imageUpdated(ImagePlus updated) {
    SwingUtilities.invokeLater(
        () -> {
          List<Integer> now = position(updated);
          if (window().filter(updated::equals).isPresent() && !now.equals(windowPosition)) {
            boolean turned = windowPosition.isEmpty() || !now.get(0).equals(windowPosition.get(0));
            windowPosition = now;
            pane.moveTo(now.get(1), turned ? now.get(0) : pane.focus().channel());
          }
        });
  }

  @Override
  public void imageOpened(ImagePlus opened) {}

  @Override
  public void imageClosed(ImagePlus closed) {}

  /** Takes one request's parts to the Swing thread, unless a later one has begun. */
  private final class Delivery implements Previewer.Viewer {
    private final int ticket;
    private final boolean complete;

    Delivery(int ticket, boolean complete) {
      this.ticket = ticket;
      this.complete = complete;
    }

    private void deliver(Runnable change) {
      SwingUtilities.invokeLater(
          () -> {
            if (!cancelled()) {
              change.run();
            }
          });
    }

    @Override
    public boolean cancelled() {
      return latest.get() != ticket;
    }

    @Override
    public void before(Slab slab, int plane, Layout whole) {
      deliver(
          () -> {
            pane.showBefore(slab, plane, whole);
            if (complete) {
              pane.showWaiting();
            }
          });
    }

    @Override
    public void facts(List<Previewer.Fact> lines) {
      deliver(() -> facts.show(lines));
    }

    @Override
    public void psf(Slab slab, String widths) {
      deliver(() -> facts.show(slab, widths));
    }

    @Override
    public void draft(Slab slab) {
      deliver(() -> pane.showDraft(slab));
    }

    @Override
    public void after(Slab slab, String caption) {
      deliver(
          () -> {
            pane.showAfter(slab);
            status.accept(caption);
          });
    }

    void failed(String sentence) {
      deliver(
          () -> {
            facts.clearPsf();
            if (complete) {
              pane.showNoResult("none");
              status.accept(sentence);
            }
          });
    }
  }
}
