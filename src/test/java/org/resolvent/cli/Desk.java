package org.resolvent.cli;

import ij.IJ;
import ij.plugin.frame.Recorder;
import java.awt.Component;
import java.awt.Container;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/**
 * Works one of Resolvent's dialogs as a user would. It knows ImageJ and Swing, and no plugin class.
 */
record Desk(JDialog dialog, Thread command) {
  private static final long PATIENCE_MILLIS = 180_000;

  /** Chooses a menu item, as ImageJ does on a click. */
  static Desk open(String label) throws Exception {
    Thread command = new Thread(new ij.Executer(label), label);
    command.start();
    return new Desk(await("the dialog of " + label, Desk::showing), command);
  }

  static Optional<JDialog> showing() {
    return Stream.of(java.awt.Window.getWindows())
        .filter(
            window ->
                window.isShowing()
                    && window instanceof JDialog dialog
                    && dialog.getTitle().startsWith("Resolvent"))
        .map(JDialog.class::cast)
        .findFirst();
  }

  static <T> T await(String what, Callable<Optional<T>> probe) throws Exception {
    for (long waited = 0; waited < PATIENCE_MILLIS; waited += 20) {
      Optional<T> found = onSwingThread(probe);
      if (found.isPresent()) {
        return found.get();
      }
      Thread.sleep(20);
    }
    throw new AssertionError("Waited in vain for " + what + ". The log has: " + IJ.getLog());
  }

  static <T> T onSwingThread(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    SwingUtilities.invokeLater(task);
    return task.get();
  }

  static void require(boolean condition, String claim) {
    if (!condition) {
      throw new AssertionError("Not so: " + claim);
    }
  }

  /** The calls of Resolvent's commands in the Recorder. */
  static List<String> recorded() {
    return Recorder.getInstance()
        .getText()
        .lines()
        .filter(line -> line.contains("run(\"Resolvent"))
        .toList();
  }

  Stream<JComponent> components() {
    return within(dialog.getContentPane())
        .filter(JComponent.class::isInstance)
        .map(JComponent.class::cast);
  }

  private static Stream<Component> within(Component root) {
    Stream<Component> children =
        root instanceof Container parent ? Stream.of(parent.getComponents()) : Stream.empty();
    return Stream.concat(Stream.of(root), children.flatMap(Desk::within));
  }

  JComponent control(String name) {
    return components()
        .filter(c -> name.equals(c.getName()))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No control " + name));
  }

  String text(String name) {
    return control(name) instanceof JComboBox<?> box
        ? "" + box.getSelectedItem()
        : ((JTextComponent) control(name)).getText();
  }

  /** Takes words of the form key=value. */
  Desk enter(String... entries) throws Exception {
    for (String entry : entries) {
      String[] parts = entry.split("=", 2);
      onSwingThread(
          () -> {
            if (control(parts[0]) instanceof JComboBox<?> box) {
              box.setSelectedItem(parts[1]);
            } else if (control(parts[0]) instanceof AbstractButton box) {
              box.setSelected(Boolean.parseBoolean(parts[1]));
            } else {
              ((JTextComponent) control(parts[0])).setText(parts[1]);
            }
            return true;
          });
    }
    return this;
  }

  Desk click(String name) throws Exception {
    onSwingThread(
        () -> {
          ((AbstractButton) control(name)).doClick(0);
          return true;
        });
    return this;
  }

  void awaitStatus(String part) throws Exception {
    await(
        "the status " + part,
        () -> Optional.of(text("status")).filter(status -> status.contains(part)));
  }

  void awaitEnd() throws Exception {
    require(!dialog.isShowing(), "the dialog closed; it says " + text("status"));
    await(
        "the end of " + command.getName(),
        () -> Optional.of(command).filter(thread -> !thread.isAlive()));
  }
}
