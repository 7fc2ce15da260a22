package org.resolvent.fft;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Work space that threads borrow, made when more is wanted than has been returned. */
final class Pool<T> {
  private final Supplier<T> maker;
  private final Deque<T> idle = new ArrayDeque<>();

  Pool(Supplier<T> maker) {
    this.maker = maker;
  }

  T take() {
    T spare = poll();
    return spare != null ? spare : maker.get();
  }

  private synchronized @Nullable T poll() {
    return idle.pollLast();
  }

  synchronized void give(T item) {
    idle.addLast(item);
  }
}
