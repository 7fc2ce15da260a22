package org.resolvent.command.dialog;

import java.awt.Color;
import java.awt.Component;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.UIManager;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Option;
import org.resolvent.core.BadInputException;

/** A label, a control, and where its value came from, for one option. */
record Row(Option option, Editor editor, JLabel label, JLabel origin) {
  static final Color WRONG = new Color(0xD0, 0x20, 0x20);
  static final Color ATTENTION = new Color(0xB8, 0x68, 0x00);

  static Row of(Option option, Editors editors) {
    JLabel label = new JLabel(option.kind() == Option.Kind.SWITCH ? "" : option.label());
    label.setName("Label of " + option.key());
    label.setToolTipText(Wording.tooltip(option));
    label.setBorder(BorderFactory.createEmptyBorder(2, 2, 2, 2));
    JLabel origin = new JLabel("from the image");
    origin.setName("Origin of " + option.key());
    origin.setFont(origin.getFont().deriveFont(java.awt.Font.ITALIC));
    origin.setPreferredSize(origin.getPreferredSize());
    return new Row(option, editors.of(option), label, origin);
  }

  String text() {
    return editor.text();
  }

  boolean isChanged() {
    return !text().isBlank() && !text().equals(option.defaultText());
  }

  Argument argument() {
    return new Argument(option.key(), text());
  }

  /** Why its value cannot be right, whatever the others are. */
  Optional<String> fault() {
    try {
      option.set(isChanged() ? text() : option.defaultText());
      return Optional.empty();
    } catch (BadInputException refusal) {
      return Optional.of("" + refusal.getMessage());
    }
  }

  void setState(boolean visible, boolean enabled) {
    label.setVisible(visible);
    label.setEnabled(enabled);
    origin.setVisible(visible);
    editor.view().setVisible(visible);
    enable(editor.view(), enabled);
  }

  static void enable(Component component, boolean enabled) {
    component.setEnabled(enabled);
    if (component instanceof JPanel panel) {
      Stream.of(panel.getComponents()).forEach(child -> enable(child, enabled));
    }
  }

  void mark(Color colour) {
    label.setForeground(colour);
    label.setBorder(BorderFactory.createLineBorder(colour, 2));
  }

  void unmark() {
    label.setForeground(UIManager.getColor("Label.foreground"));
    label.setBorder(BorderFactory.createEmptyBorder(2, 2, 2, 2));
  }
}
