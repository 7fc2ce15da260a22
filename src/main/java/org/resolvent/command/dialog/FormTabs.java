package org.resolvent.command.dialog;

import java.awt.BorderLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.SwingConstants;
import org.resolvent.command.option.Trait;

/**
 * A form on screen. The first tab holds what everyone decides; the tabs stand in a column, so they
 * never wrap.
 */
final class FormTabs {
  private final JTabbedPane tabs = new JTabbedPane(SwingConstants.LEFT);
  private final Form form;
  private final PresetRow presets;

  FormTabs(Form form) {
    this.form = form;
    presets = new PresetRow(form);
    form.groups().forEach((title, rows) -> tabs.addTab(title, page(rows, tabs.getTabCount() == 0)));
  }

  JComponent view() {
    return tabs;
  }

  /** Marks the further tabs that hold a changed value, so that none applies unseen. */
  void update() {
    form.showWhatApplies();
    presets.update();
    List<Row> given = form.given().toList();
    int index = 0;
    for (Map.Entry<String, List<Row>> group : form.groups().entrySet()) {
      boolean changed = index > 0 && !Collections.disjoint(group.getValue(), given);
      tabs.setTitleAt(index++, group.getKey() + (changed ? " *" : ""));
    }
  }

  void reveal(Row row) {
    List<List<Row>> pages = List.copyOf(form.groups().values());
    tabs.setSelectedIndex(
        IntStream.range(0, pages.size())
            .filter(index -> pages.get(index).contains(row))
            .findFirst()
            .orElseThrow());
  }

  private JComponent page(List<Row> rows, boolean first) {
    JPanel grid = new JPanel(new GridBagLayout());
    Optional<Row> firstOptics =
        rows.stream().filter(row -> first && row.option().has(Trait.OPTICS)).findFirst();
    for (Row row : rows) {
      if (firstOptics.equals(Optional.of(row))) {
        form.choice().ifPresent(choice -> add(grid, new JLabel("PSF from"), choice.view()));
        add(grid, presets.label(), presets.view());
      }
      add(grid, row.label(), row.editor().view());
    }
    JPanel page = new JPanel(new BorderLayout());
    page.setBorder(BorderFactory.createEmptyBorder(6, 6, 6, 6));
    page.add(grid, BorderLayout.NORTH);
    JScrollPane scrolling = new JScrollPane(page);
    scrolling.setBorder(BorderFactory.createEmptyBorder());
    page.setBorder(
        BorderFactory.createEmptyBorder(
            6, 6, 6, 6 + scrolling.getVerticalScrollBar().getPreferredSize().width));
    scrolling.setHorizontalScrollBarPolicy(JScrollPane.HORIZONTAL_SCROLLBAR_NEVER);
    return scrolling;
  }

  private static void add(JPanel grid, JLabel label, JComponent control) {
    GridBagConstraints cell = new GridBagConstraints();
    cell.insets = new Insets(2, 3, 2, 3);
    cell.gridy = grid.getComponentCount() / 2;
    cell.anchor = GridBagConstraints.LINE_END;
    grid.add(label, cell);
    cell.weightx = 1;
    cell.fill = GridBagConstraints.HORIZONTAL;
    grid.add(control, cell);
  }
}
