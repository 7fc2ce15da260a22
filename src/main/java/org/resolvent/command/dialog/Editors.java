package org.resolvent.command.dialog;

import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.awt.Insets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.JTextComponent;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Trait;

/**
 * Makes the control that suits an option. Its component is named after the key. If the form {@code
 * treats} channels, that key names them for the wavelengths and strengths too.
 */
record Editors(List<String> titles, boolean treats, Runnable changed) {
  private static final int COLUMNS = 12;

  Editor of(Option option) {
    return option.has(Trait.PER_CHANNEL)
        ? new ChannelRows(
            option,
            titles,
            !(treats && Set.of("wavelength", "strength").contains(option.key())),
            (name, absent) -> single(option, name, absent))
        : single(option, option.key(), "none");
  }

  /** {@code absent} is what a list of images calls no image. */
  private Editor single(Option option, String name, String absent) {
    Editor editor =
        switch (option.kind()) {
          case SWITCH -> checkBox(option);
          case CHOICE -> list(option.words());
          case IMAGE -> list(imageChoices(option, absent));
          case NUMBER -> typed(option, number(option));
          case INPUT_FILE ->
              option.has(Trait.OR_AUTO) ? list(List.of("none", "auto")) : textField(COLUMNS);
          case OUTPUT_FILE, FOLDER, TEXT -> textField(COLUMNS);
        };
    editor.view().setName(name);
    editor.view().setToolTipText(Wording.tooltip(option));
    editor.view().getAccessibleContext().setAccessibleName(option.label());
    return switch (option.kind()) {
      case IMAGE, INPUT_FILE, OUTPUT_FILE, FOLDER -> withBrowser(editor, option.kind());
      default -> editor;
    };
  }

  private List<String> imageChoices(Option option, String absent) {
    boolean optional = !option.isRequired() || !option.defaultText().isEmpty() || titles.isEmpty();
    return Stream.concat(optional ? Stream.of(absent) : Stream.empty(), titles.stream()).toList();
  }

  private Editor checkBox(Option option) {
    JCheckBox box = new JCheckBox(option.label());
    box.addItemListener(event -> changed.run());
    return new Editor.Plain(
        box, () -> "" + box.isSelected(), text -> box.setSelected(text.equals("true")));
  }

  static JComboBox<String> comboBox(List<String> choices) {
    JComboBox<String> box = new JComboBox<>(choices.toArray(new String[0]));
    box.setPrototypeDisplayValue("n".repeat(COLUMNS));
    if (box.getRenderer() instanceof JComponent renderer) {
      renderer.putClientProperty("html.disable", true);
    }
    return box;
  }

  static JButton button(String text, Runnable action) {
    JButton button = new JButton(text);
    button.setName(text);
    button.setMargin(new Insets(1, 6, 1, 6));
    button.addActionListener(event -> action.run());
    return button;
  }

  private Editor list(List<String> choices) {
    JComboBox<String> box = comboBox(choices);
    box.addActionListener(event -> changed.run());
    return new Editor.Plain(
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

  /**
   * A movie's tie is mostly off or automatic, and a medium has a name; any number can be typed too.
   */
  private Editor number(Option option) {
    List<Medium> media = Medium.of(option);
    if (media.isEmpty() && !option.has(Trait.FOR_MOVIES)) {
      return textField(option.has(Trait.PER_CHANNEL) ? COLUMNS / 2 : COLUMNS);
    }
    JComboBox<String> box =
        comboBox(
            media.isEmpty()
                ? List.of("none", "auto")
                : Stream.concat(Stream.of("auto"), media.stream().map(Medium::toString)).toList());
    box.setEditable(true);
    JTextComponent typed = watch((JTextComponent) box.getEditor().getEditorComponent());
    return new Editor.Plain(
        box,
        () -> Medium.indexOf(typed.getText(), media),
        text -> box.setSelectedItem(Medium.nameOf(text, media)));
  }

  private static Editor typed(Option option, Editor editor) {
    return new Editor.Plain(editor.view(), () -> Typing.plain(option, editor.text()), editor::show);
  }

  private Editor textField(int columns) {
    JTextComponent field = watch(new JTextField(columns));
    return new Editor.Plain(field, field::getText, field::setText);
  }

  private JTextComponent watch(JTextComponent field) {
    field.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusGained(FocusEvent event) {
            // After the click has placed the caret.
            SwingUtilities.invokeLater(field::selectAll);
          }
        });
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
    return field;
  }

  private static Editor withBrowser(Editor editor, Option.Kind kind) {
    JPanel row = new JPanel(new BorderLayout(4, 0));
    row.add(editor.view(), BorderLayout.CENTER);
    row.add(
        button(kind == Option.Kind.FOLDER ? "Folder..." : "File...", () -> browse(editor, kind)),
        BorderLayout.EAST);
    return new Editor.Plain(row, editor::text, editor::show);
  }

  private static void browse(Editor editor, Option.Kind kind) {
    JFileChooser chooser = new JFileChooser(OpenDialog.getDefaultDirectory());
    if (kind == Option.Kind.FOLDER) {
      chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
    }
    int answer =
        kind == Option.Kind.OUTPUT_FILE
            ? chooser.showSaveDialog(editor.view())
            : chooser.showOpenDialog(editor.view());
    if (answer == JFileChooser.APPROVE_OPTION) {
      editor.show(chooser.getSelectedFile().getPath().replace(File.separatorChar, '/'));
    }
  }
}
