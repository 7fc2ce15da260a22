package org.resolvent.cli;

import ij.IJ;
import ij.Menus;
import ij.plugin.frame.Recorder;
import java.awt.Component;
import java.awt.Container;
import java.awt.Menu;
import java.awt.MenuItem;
import java.awt.Toolkit;
import java.awt.event.ActionEvent;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JSlider;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/**
 * Works one of Resolvent's dialogs as a user would. It knows ImageJ and Swing, and no plugin class.
 */
record Desk(JDialog dialog, Thread command) {
  private static final long PATIENCE_MILLIS = Long.getLong("patience", 120_000);

  /** Clicks an item of Plugins > Resolvent. */
  static Desk open(String label) throws Exception {
    MenuItem item = child((Menu) child(Menus.getImageJMenu("Plugins"), "Resolvent"), label);
    Toolkit.getDefaultToolkit()
        .getSystemEventQueue()
        .postEvent(new ActionEvent(item, ActionEvent.ACTION_PERFORMED, label));
    JDialog dialog = await("the dialog of " + label, Desk::showing);
    return new Desk(
        dialog,
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> thread.getName().equals(label))
            .findFirst()
            .orElseThrow());
  }

  private static MenuItem child(Menu menu, String label) {
    return IntStream.range(0, menu.getItemCount())
        .mapToObj(menu::getItem)
        .filter(item -> item.getLabel().equals(label))
        .findFirst()
        .orElseThrow(() -> new AssertionError("The menu " + menu.getLabel() + " has no " + label));
  }

  /** A further window, such as a question, that the dialog opens. */
  Desk child(String title) throws Exception {
    return new Desk(await(title, () -> showing(title)), command);
  }

  static Optional<JDialog> showing() {
    return showing("Resolvent");
  }

  static Optional<JDialog> showing(String title) {
    return Stream.of(java.awt.Window.getWindows())
        .filter(
            window ->
                window.isShowing()
                    && window instanceof JDialog dialog
                    && dialog.getTitle().startsWith(title))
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

  /** All that the Recorder holds. */
  static String recording() {
    return Recorder.getInstance().getText();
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
        .filter(
            c ->
                name.equals(c.getName())
                    || (c instanceof JButton button && name.equals(button.getText())))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No control " + name));
  }

  String text(String name) {
    return control(name) instanceof JComboBox<?> box
        ? "" + box.getSelectedItem()
        : control(name) instanceof JLabel label
            ? label.getText()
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
            } else if (control(parts[0]) instanceof JSlider slider) {
              slider.setValue(Integer.parseInt(parts[1]));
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

  /** It returns at once, since a click may open a question. */
  Desk click(String name) throws Exception {
    AbstractButton button = (AbstractButton) onSwingThread(() -> control(name));
    SwingUtilities.invokeLater(() -> button.doClick(0));
    return onSwingThread(() -> this);
  }

  static void awaitThat(String claim, Callable<Boolean> probe) throws Exception {
    await(claim, () -> Optional.of(probe.call()).filter(holds -> holds));
  }

  Desk awaitText(String name, String part) throws Exception {
    awaitThat(name + " to have " + part, () -> text(name).contains(part));
    return this;
  }

  /** Whether a field's label has a coloured frame. */
  boolean isMarked(String key) {
    return control("Label of " + key).getBorder() instanceof javax.swing.border.LineBorder;
  }

  Desk awaitStatus(String part) throws Exception {
    return awaitText("status", part);
  }

  void awaitEnd() throws Exception {
    try {
      awaitThat("the end of " + command.getName(), () -> !command.isAlive() && !dialog.isShowing());
    } catch (AssertionError e) {
      throw new AssertionError("The dialog says: " + text("status"), e);
    }
  }
}
