package org.resolvent.command.dialog;

import java.awt.BorderLayout;
import java.awt.CardLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTabbedPane;
import javax.swing.JToggleButton;
import javax.swing.SwingConstants;
import javax.swing.UIManager;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Trait;

/**
 * A form on screen. Its first page holds what everyone decides. All else is behind one button, on
 * tabs that stand in a column, so they never wrap.
 */
final class FormTabs {
  private final JPanel view = new JPanel(new BorderLayout(0, 4));
  private final JPanel cards = new JPanel(new CardLayout());
  private final JTabbedPane tabs = new JTabbedPane(SwingConstants.LEFT);
  private final JToggleButton advanced = new JToggleButton();
  private final List<Map.Entry<String, List<Row>>> groups;
  private final Form form;
  private final PresetRow presets;

  FormTabs(Form form, Optional<JComponent> protocols) {
    this.form = form;
    presets = new PresetRow(form);
    groups = List.copyOf(form.groups().entrySet());
    JComponent first = page(groups.get(0).getValue(), true);
    groups.stream()
        .skip(1)
        .forEach(group -> tabs.addTab(group.getKey(), page(group.getValue(), false)));
    cards.add(first, "false");
    cards.add(tabs, "true");
    advanced.setName("Advanced");
    advanced.addItemListener(
        event ->
            ((CardLayout) cards.getLayout()).show(cards, String.valueOf(advanced.isSelected())));
    JPanel foot = new JPanel(new BorderLayout());
    foot.add(advanced, BorderLayout.WEST);
    protocols.ifPresent(buttons -> foot.add(buttons, BorderLayout.EAST));
    foot.setVisible(groups.size() > 1);
    view.add(cards, BorderLayout.CENTER);
    view.add(foot, BorderLayout.SOUTH);
  }

  JComponent view() {
    return view;
  }

  /**
   * Marks the tabs that hold a value of the user's, and counts those, so that none applies unseen.
   */
  void update() {
    form.showWhatApplies();
    presets.update();
    List<Argument> given = form.arguments();
    long all = 0;
    for (int tab = 0; tab < tabs.getTabCount(); tab++) {
      long changed =
          groups.get(tab + 1).getValue().stream()
              .map(Row::argument)
              .filter(given::contains)
              .count();
      tabs.setTitleAt(tab, groups.get(tab + 1).getKey() + (changed > 0 ? " *" : ""));
      all += changed;
    }
    advanced.setText("Advanced" + (all > 0 ? " (" + all + " changed)" : ""));
    advanced.setForeground(all > 0 ? Row.ATTENTION : UIManager.getColor("Label.foreground"));
  }

  void reveal(Row row) {
    int group =
        IntStream.range(0, groups.size())
            .filter(index -> groups.get(index).getValue().contains(row))
            .findFirst()
            .orElseThrow();
    advanced.setSelected(group > 0);
    if (group > 0) {
      tabs.setSelectedIndex(group - 1);
    }
  }

  private JComponent page(List<Row> rows, boolean first) {
    JPanel grid = new JPanel(new GridBagLayout());
    Optional<Row> firstOptics =
        rows.stream()
            .filter(
                row ->
                    first && row.option().has(Trait.OPTICS) && !row.option().has(Trait.PER_CHANNEL))
            .findFirst();
    List<Row> perChannel =
        form.row("treat").filter(rows::contains).isPresent() && first
            ? Stream.of("treat", "wavelength", "strength")
                .flatMap(key -> form.row(key).stream())
                .toList()
            : List.of();
    int line = 0;
    for (Row row : rows) {
      if (firstOptics.equals(Optional.of(row))) {
        if (form.choice().isPresent()) {
          add(grid, line++, new JLabel("PSF from"), form.choice().get().view());
        }
        add(grid, line++, presets.label(), presets.view());
      }
      if (perChannel.indexOf(row) == 0) {
        addChannels(grid, line++, perChannel);
      } else if (!perChannel.contains(row)) {
        add(grid, line, row.label(), row.editor().view());
        grid.add(row.origin(), cell(2, line++));
      }
    }
    JPanel page = new JPanel(new BorderLayout());
    page.add(grid, BorderLayout.NORTH);
    JScrollPane scrolling = new JScrollPane(page);
    scrolling.setBorder(BorderFactory.createEmptyBorder());
    scrolling.getVerticalScrollBar().setUnitIncrement(12);
    page.setBorder(
        BorderFactory.createEmptyBorder(
            6, 6, 6, 6 + scrolling.getVerticalScrollBar().getPreferredSize().width));
    return scrolling;
  }

  /** A row for each channel, with its name, its treatment, its dye and its strength. */
  private static void addChannels(JPanel grid, int line, List<Row> columns) {
    JPanel table = new JPanel(new GridBagLayout());
    for (Row row : columns) {
      JPanel column = new JPanel(new BorderLayout());
      column.add(row.label(), BorderLayout.NORTH);
      column.add(row.editor().view(), BorderLayout.CENTER);
      column.add(row.origin(), BorderLayout.SOUTH);
      GridBagConstraints place = cell(columns.indexOf(row), 0);
      place.fill = GridBagConstraints.BOTH;
      place.weightx = 1;
      table.add(column, place);
    }
    GridBagConstraints wide = cell(0, line);
    wide.gridwidth = 3;
    wide.fill = GridBagConstraints.HORIZONTAL;
    wide.insets = new Insets(4, 3, 0, 3);
    grid.add(table, wide);
  }

  private static void add(JPanel grid, int line, JLabel label, JComponent control) {
    grid.add(label, cell(0, line));
    GridBagConstraints rest = cell(1, line);
    rest.weightx = 1;
    rest.fill = GridBagConstraints.HORIZONTAL;
    grid.add(control, rest);
  }

  private static GridBagConstraints cell(int column, int line) {
    GridBagConstraints cell = new GridBagConstraints();
    cell.insets = new Insets(2, 3, 2, 3);
    cell.gridx = column;
    cell.gridy = line;
    cell.anchor = GridBagConstraints.LINE_END;
    return cell;
  }
}
