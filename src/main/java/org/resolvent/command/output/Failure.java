package org.resolvent.command.output;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;

/**
 * Why a command ended early, for the user.
 *
 * @param expected false for a defect, whose stack trace is worth showing
 */
@Internal
public record Failure(String sentence, int exitCode, boolean expected) {
  private static final AtomicReference<@Nullable Failure> LAST_IN_MACRO = new AtomicReference<>();

  /** Explains what a command threw. */
  public static Failure of(Throwable thrown) {
    String message = Objects.requireNonNullElse(thrown.getMessage(), thrown.toString());
    if (thrown instanceof BadInputException) {
      return new Failure(message, 2, true);
    } else if (thrown instanceof UncheckedIOException) {
      return new Failure(message, 1, true);
    } else if (thrown instanceof OutOfMemoryError) {
      return new Failure(
          "Java ran out of its "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of memory: allow more, or give a smaller tile and an output file.",
          1,
          true);
    }
    return new Failure("Resolvent failed: " + thrown, 1, false);
  }

  /** The text that {@code printStackTrace} prints. */
  public static String stackTrace(Throwable thrown) {
    StringWriter text = new StringWriter();
    thrown.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  /** The failure that last stopped a macro. ImageJ itself keeps no reason for its caller. */
  public static Optional<Failure> lastInMacro() {
    return Optional.ofNullable(LAST_IN_MACRO.get());
  }

  public static void noteInMacro(Failure failure) {
    LAST_IN_MACRO.set(failure);
  }
}
