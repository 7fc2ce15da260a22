package org.resolvent.command.fiji;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Options;

/** What the macro recorder gets of a run. */
final class RecordedCall {
  private RecordedCall() {}

  /**
   * The active image goes unnamed, so that the macro works on whichever is active then. There is
   * always some argument, since a call with none would open the dialog.
   *
   * @param active the title of the image that was active
   */
  static List<Argument> arguments(Options options, Optional<String> active) {
    List<Argument> named =
        options.given().stream()
            .filter(
                argument ->
                    !(options.get(argument.key()).defaultsToActiveImage()
                        && active.equals(Optional.of(argument.value()))))
            .toList();
    return named.isEmpty()
        ? options.all().stream()
            .filter(option -> !option.defaultText().isEmpty())
            .sorted(Comparator.comparing(option -> option.kind() != Option.Kind.NUMBER))
            .map(option -> new Argument(option.key(), option.defaultText()))
            .limit(1)
            .toList()
        : named;
  }
}
