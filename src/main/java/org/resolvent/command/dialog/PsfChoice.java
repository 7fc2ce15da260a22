package org.resolvent.command.dialog;

import java.awt.FlowLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.ButtonGroup;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Trait;

/**
 * Where the PSF comes from. The keys of the other ways are left out, so they can never conflict.
 */
final class PsfChoice {
  /** The ways, each with the trait of its keys. */
  enum Way {
    OPTICS("Optics", Trait.OPTICS),
    IMAGE("An image", Trait.PSF_IMAGE),
    BEADS("Beads", Trait.BEADS);

    private final String label;
    private final Trait trait;

    Way(String label, Trait trait) {
      this.label = label;
      this.trait = trait;
    }

    /** The way that an option belongs to. */
    static Optional<Way> of(Option option) {
      return Stream.of(values()).filter(way -> option.has(way.trait)).findFirst();
    }
  }

  private final JPanel view = new JPanel(new FlowLayout(FlowLayout.LEADING, 0, 0));
  private final List<JRadioButton> buttons = new ArrayList<>();

  PsfChoice(Runnable changed) {
    ButtonGroup group = new ButtonGroup();
    for (Way way : Way.values()) {
      JRadioButton button = new JRadioButton(way.label, way == Way.OPTICS);
      button.setName(way.label);
      button.addItemListener(event -> changed.run());
      group.add(button);
      buttons.add(button);
      view.add(button);
    }
  }

  JComponent view() {
    return view;
  }

  Way way() {
    return Stream.of(Way.values())
        .filter(way -> button(way).isSelected())
        .findFirst()
        .orElseThrow();
  }

  void choose(Way way) {
    button(way).setSelected(true);
  }

  private JRadioButton button(Way way) {
    return buttons.get(List.of(Way.values()).indexOf(way));
  }
}
