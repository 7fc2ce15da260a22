package org.resolvent.job.request;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.resolvent.core.Words;
import org.resolvent.restore.Limit;

/**
 * One value of an immutable class T, under its key.
 *
 * @param read gives a number, or a word, which is {@code auto} for what is not set
 * @param change sets it from such a text
 */
record Property<T>(String key, Function<T, Object> read, BiFunction<T, String, T> change) {
  static final String AUTO = "auto";
  static final String NONE = "none";

  /** Neither {@code auto} nor {@code none} changes it. */
  static <T> Property<T> number(
      String key, Function<T, OptionalDouble> read, BiFunction<T, Double, T> change) {
    return new Property<>(
        key,
        from -> read.apply(from).stream().<Object>mapToObj(value -> value).findAny().orElse(AUTO),
        (to, text) -> isWord(text) ? to : change.apply(to, Double.valueOf(text)));
  }

  /** Likewise. */
  static <T> Property<T> count(
      String key, Function<T, OptionalInt> read, BiFunction<T, Integer, T> change) {
    return new Property<>(
        key,
        from -> read.apply(from).stream().<Object>mapToObj(value -> value).findAny().orElse(AUTO),
        (to, text) -> isWord(text) ? to : change.apply(to, Integer.valueOf(text)));
  }

  static <T> Property<T> limit(
      String key, Function<T, Limit> read, BiFunction<T, Limit, T> change) {
    return new Property<>(
        key,
        read.andThen(
            limit ->
                limit.value().isPresent()
                    ? (Object) limit.value().getAsDouble()
                    : limit.toString()),
        (to, text) ->
            change.apply(
                to,
                switch (text) {
                  case NONE -> Limit.NONE;
                  case AUTO -> Limit.AUTO;
                  default -> Limit.of(Double.parseDouble(text));
                }));
  }

  /** {@code auto} does not change it. */
  static <T, E extends Enum<E>> Property<T> word(
      String key, Class<E> type, Function<T, E> read, BiFunction<T, E, T> change) {
    return optionalWord(key, type, read.andThen(Optional::of), change);
  }

  static <T, E extends Enum<E>> Property<T> optionalWord(
      String key, Class<E> type, Function<T, Optional<E>> read, BiFunction<T, E, T> change) {
    return new Property<>(
        key,
        from -> read.apply(from).map(Words::of).orElse(AUTO),
        (to, text) -> text.equals(AUTO) ? to : change.apply(to, Words.constant(type, text)));
  }

  private static boolean isWord(String text) {
    return text.equals(AUTO) || text.equals(NONE);
  }
}
