package org.resolvent.command.dialog;

import ij.Prefs;
import ij.WindowManager;
import java.awt.BorderLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Options;

/** A command's options as tabs of labelled controls. The first tab holds what everyone decides. */
final class Form {
  private final JTabbedPane tabs = new JTabbedPane();
  private final Map<String, List<Editor>> groups = new LinkedHashMap<>();
  private final List<String> titles = List.of(WindowManager.getImageTitles());
  private final String activeTitle;

  Form(Options options, String activeTitle, Runnable changed) {
    this.activeTitle = activeTitle;
    options
        .groups()
        .forEach(
            (group, members) -> {
              List<Editor> editors =
                  members.stream().map(o -> Editor.of(o, titles, changed)).toList();
              groups.put(group.isEmpty() ? "Main" : group, editors);
              tabs.addTab(group, page(editors));
            });
  }

  JComponent view() {
    return tabs;
  }

  void showDefaults() {
    editors()
        .forEach(
            editor -> {
              String text = editor.option().defaultText();
              boolean active = editor.option().kind() == Option.Kind.IMAGE && text.isEmpty();
              editor.show(active ? activeTitle : text);
            });
  }

  /** Shows the values last accepted, except images that are gone. */
  void recall(String prefix) {
    for (Editor editor : remembered()) {
      Option option = editor.option();
      String text = Prefs.get(prefix + option.key(), option.defaultText());
      boolean usable =
          switch (option.kind()) {
            case IMAGE ->
                !text.equals(activeTitle) && (titles.contains(text) || new File(text).isFile());
            case CHOICE -> option.words().contains(text);
            default -> true;
          };
      if (usable) {
        editor.show(text);
      }
    }
  }

  void remember(String prefix) {
    remembered().forEach(editor -> Prefs.set(prefix + editor.option().key(), editor.text()));
  }

  /** Marks the further tabs that hold a changed value, so that none applies unseen. */
  void markChangedTabs() {
    int index = 0;
    for (Map.Entry<String, List<Editor>> group : groups.entrySet()) {
      boolean changed = index > 0 && group.getValue().stream().anyMatch(Form::isChanged);
      tabs.setTitleAt(index++, group.getKey() + (changed ? " *" : ""));
    }
  }

  /** The values that differ from the defaults. */
  List<Argument> arguments() {
    return editors()
        .filter(Form::isChanged)
        .map(editor -> new Argument(editor.option().key(), editor.text()))
        .toList();
  }

  private static boolean isChanged(Editor editor) {
    return !editor.text().isBlank() && !editor.text().equals(editor.option().defaultText());
  }

  /** Not the active image, and not a file that the next run would overwrite. */
  private List<Editor> remembered() {
    return editors()
        .filter(editor -> editor.option().kind() != Option.Kind.OUTPUT_FILE)
        .filter(e -> e.option().kind() != Option.Kind.IMAGE || !e.option().defaultText().isEmpty())
        .toList();
  }

  private Stream<Editor> editors() {
    return groups.values().stream().flatMap(List::stream);
  }

  private static JComponent page(List<Editor> editors) {
    JPanel rows = new JPanel(new GridBagLayout());
    GridBagConstraints cell = new GridBagConstraints();
    cell.insets = new Insets(2, 4, 2, 4);
    cell.gridy = 0;
    for (Editor editor : editors) {
      if (editor.option().kind() != Option.Kind.SWITCH) {
        JLabel label = new JLabel(editor.option().label());
        label.setToolTipText(editor.tooltip());
        cell.gridx = 0;
        cell.weightx = 0;
        cell.fill = GridBagConstraints.NONE;
        cell.anchor = GridBagConstraints.LINE_END;
        rows.add(label, cell);
      }
      cell.gridx = 1;
      cell.weightx = 1;
      cell.fill = GridBagConstraints.HORIZONTAL;
      rows.add(editor.view(), cell);
      cell.gridy++;
    }
    JPanel page = new JPanel(new BorderLayout());
    page.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
    page.add(rows, BorderLayout.NORTH);
    return page;
  }
}
