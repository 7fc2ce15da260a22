package org.resolvent.command.dialog;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.resolvent.array.Parallel;
import org.resolvent.core.BadInputException;

/**
 * Finds out what a dialog's values would do. That may open files, so it is done off the Swing
 * thread.
 */
final class Outlook {
  private final AtomicInteger latest = new AtomicInteger();

  /** Hands over the text, or the reason why there is none, unless a later request has begun. */
  void request(Supplier<Optional<String>> work, Consumer<String> shown) {
    int ticket = latest.incrementAndGet();
    BooleanSupplier stale = () -> latest.get() != ticket;
    Consumer<String> deliver =
        text ->
            SwingUtilities.invokeLater(
                () -> {
                  if (!stale.getAsBoolean()) {
                    shown.accept(text);
                  }
                });
    Thread thread =
        new Thread(
            () -> {
              try {
                Parallel.cancellable(stale, work).ifPresent(deliver);
              } catch (BadInputException | UncheckedIOException | CancellationException refusal) {
                deliver.accept(String.valueOf(refusal.getMessage()));
              }
            },
            "Resolvent outlook");
    thread.setDaemon(true);
    thread.start();
  }

  void cancel() {
    latest.incrementAndGet();
  }
}
