package org.resolvent.command.dialog;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Insets;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import org.resolvent.command.option.Option;

/**
 * The control for one option, whose component is named after the key. Values stay text, so that a
 * number is never rounded or put in a locale's form.
 */
record Editor(Option option, JComponent view, Supplier<String> reader, Consumer<String> writer) {
  private static final int COLUMNS = 16;

  static Editor of(Option option, List<String> titles, Runnable changed) {
    return switch (option.kind()) {
      case SWITCH -> checkBox(option, changed);
      case CHOICE -> list(option, option.words(), changed);
      case IMAGE -> {
        List<String> choices = new ArrayList<>(titles);
        if (!option.isRequired() || !option.defaultText().isEmpty() || titles.isEmpty()) {
          choices.add(0, "none");
        }
        yield list(option, choices, changed).withBrowser();
      }
      case INPUT_FILE, OUTPUT_FILE, FOLDER -> textField(option, changed).withBrowser();
      case NUMBER, TEXT -> textField(option, changed);
    };
  }

  String text() {
    return reader.get();
  }

  void show(String text) {
    writer.accept(text);
  }

  String tooltip() {
    String text =
        option.description()
            + (option.kind() == Option.Kind.NUMBER ? " Give " + option.accepted() + "." : "");
    return "<html><body style='width: 260px'>"
        + text.replace("&", "&amp;").replace("<", "&lt;")
        + "<br><i>In macros: "
        + option.key()
        + "</i>";
  }

  private static Editor checkBox(Option option, Runnable changed) {
    JCheckBox box = new JCheckBox(option.label());
    box.addItemListener(event -> changed.run());
    return named(
        option, box, () -> "" + box.isSelected(), text -> box.setSelected(text.equals("true")));
  }

  private static Editor list(Option option, List<String> choices, Runnable changed) {
    JComboBox<String> box = new JComboBox<>(choices.toArray(new String[0]));
    box.setPrototypeDisplayValue("n".repeat(COLUMNS + 4));
    if (box.getRenderer() instanceof JComponent renderer) {
      renderer.putClientProperty("html.disable", true);
    }
    box.addActionListener(event -> changed.run());
    return named(
        option,
        box,
        () -> String.valueOf(box.getSelectedItem()),
        text -> {
          box.setSelectedItem(text);
          if (!text.isEmpty() && !text.equals(box.getSelectedItem())) {
            box.addItem(text);
            box.setSelectedItem(text);
          }
        });
  }

  private static Editor textField(Option option, Runnable changed) {
    JTextField field = new JTextField(COLUMNS);
    field
        .getDocument()
        .addDocumentListener(
            new DocumentListener() {
              @Override
              public void insertUpdate(DocumentEvent event) {
                changed.run();
              }

              @Override
              public void removeUpdate(DocumentEvent event) {
                changed.run();
              }

              @Override
              public void changedUpdate(DocumentEvent event) {}
            });
    return named(option, field, field::getText, field::setText);
  }

  private static Editor named(
      Option option, JComponent control, Supplier<String> reader, Consumer<String> writer) {
    Editor editor = new Editor(option, control, reader, writer);
    control.setName(option.key());
    control.setToolTipText(editor.tooltip());
    control.getAccessibleContext().setAccessibleName(option.label());
    return editor;
  }

  private Editor withBrowser() {
    JButton button = new JButton(option.kind() == Option.Kind.FOLDER ? "Folder..." : "File...");
    button.setMargin(new Insets(1, 6, 1, 6));
    button.addActionListener(event -> browse(button));
    JPanel row = new JPanel(new BorderLayout(4, 0));
    row.add(view, BorderLayout.CENTER);
    row.add(button, BorderLayout.EAST);
    return new Editor(option, row, reader, writer);
  }

  private void browse(Component parent) {
    JFileChooser chooser = new JFileChooser(ij.io.OpenDialog.getDefaultDirectory());
    if (option.kind() == Option.Kind.FOLDER) {
      chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
    }
    int answer =
        option.kind() == Option.Kind.OUTPUT_FILE
            ? chooser.showSaveDialog(parent)
            : chooser.showOpenDialog(parent);
    if (answer == JFileChooser.APPROVE_OPTION) {
      show(chooser.getSelectedFile().getPath().replace(File.separatorChar, '/'));
    }
  }
}
