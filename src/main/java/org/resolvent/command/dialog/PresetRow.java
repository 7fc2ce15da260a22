package org.resolvent.command.dialog;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Trait;

/**
 * Chooses, saves and deletes {@link Microscopes}. It shows a name only while the fields agree with
 * it.
 */
final class PresetRow {
  private static final String NONE = "(none)";

  private final Form form;
  private final JLabel label = new JLabel("Saved microscope");
  private final JPanel view = new JPanel(new BorderLayout(4, 0));
  private final JComboBox<String> names = Editors.comboBox(List.of());
  private final JButton delete = Editors.button("Delete", this::delete);
  private boolean updating;

  PresetRow(Form form) {
    this.form = form;
    names.setName("Saved microscope");
    names.setToolTipText("Optics that you saved. Deconvolve, Generate PSF and Batch share them.");
    names.addActionListener(
        event -> {
          if (!updating) {
            chosen().ifPresent(this::load);
          }
        });
    JPanel buttons = new JPanel(new GridLayout(1, 0, 4, 0));
    buttons.add(Editors.button("Save...", this::save));
    buttons.add(delete);
    view.add(names, BorderLayout.CENTER);
    view.add(buttons, BorderLayout.EAST);
  }

  JLabel label() {
    return label;
  }

  JComponent view() {
    return view;
  }

  void update() {
    Optional<Row> aperture = form.row("na");
    boolean visible = aperture.filter(row -> row.label().isVisible()).isPresent();
    label.setVisible(visible);
    view.setVisible(visible);
    Row.enable(view, aperture.filter(row -> form.applies(row.option())).isPresent());
    List<Microscopes.Microscope> all = Microscopes.all();
    Optional<String> fitting =
        Stream.concat(chosen().stream(), all.stream())
            .filter(preset -> Set.copyOf(preset.optics()).equals(Set.copyOf(optics())))
            .map(Microscopes.Microscope::name)
            .findFirst();
    updating = true;
    names.removeAllItems();
    names.addItem(NONE);
    all.forEach(preset -> names.addItem(preset.name()));
    names.setSelectedItem(fitting.orElse(NONE));
    updating = false;
    delete.setEnabled(fitting.isPresent());
  }

  private Optional<Microscopes.Microscope> chosen() {
    return Microscopes.all().stream()
        .filter(preset -> preset.name().equals(names.getSelectedItem()))
        .findFirst();
  }

  /**
   * The wavelengths and the mountant change from slide to slide, and are no part of a microscope.
   */
  private Stream<Row> rows() {
    return form.rows()
        .filter(
            row ->
                row.option().has(Trait.OPTICS)
                    && Stream.of(Trait.PER_IMAGE, Trait.PER_CHANNEL, Trait.MOUNTANT)
                        .noneMatch(row.option()::has));
  }

  private List<Argument> optics() {
    return rows()
        .filter(row -> row.isChanged() && form.applies(row.option()))
        .map(Row::argument)
        .toList();
  }

  private void load(Microscopes.Microscope preset) {
    rows()
        .forEach(
            row ->
                row.editor()
                    .show(
                        preset.optics().stream()
                            .filter(stored -> stored.key().equals(row.option().key()))
                            .map(Argument::value)
                            .findFirst()
                            .orElse(row.option().defaultText())));
  }

  private void save() {
    String name =
        JOptionPane.showInputDialog(
            view,
            "A name for this objective, immersion and kind of microscope:",
            "Save microscope",
            JOptionPane.PLAIN_MESSAGE);
    if (name != null && !name.isBlank()) {
      Microscopes.save(new Microscopes.Microscope(name.strip(), optics()));
      update();
    }
  }

  private void delete() {
    chosen().ifPresent(preset -> Microscopes.delete(preset.name()));
    update();
  }
}
