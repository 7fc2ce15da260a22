package org.resolvent.command.dialog;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JComponent;

/**
 * The control for one option. Values stay text, so that a number is never rounded or put in a
 * locale's form.
 */
interface Editor {
  JComponent view();

  String text();

  void show(String text);

  /** Adapts to another image, or to none. */
  default void suit(Optional<Subject> subject) {}

  /** One component with the means to read and write it. */
  record Plain(JComponent view, Supplier<String> reader, Consumer<String> writer)
      implements Editor {
    @Override
    public String text() {
      return reader.get();
    }

    @Override
    public void show(String text) {
      writer.accept(text);
    }
  }
}
