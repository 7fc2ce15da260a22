package org.resolvent.command.dialog;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Trait;

/**
 * A list with a row for each of the image's channels. With no image, or many channels, one row
 * takes it all.
 */
final class ChannelRows implements Editor {
  private static final int MOST_ROWS = 6;
  private static final int NAME_WIDTH = 100;
  private static final String AS_ABOVE = "as above";

  private final Option option;
  private final List<String> titles;
  private final BiFunction<String, String, Editor> editors;
  private final boolean images;
  private final boolean named;

  /** Whether one value suits any number of channels. Dyes belong to one image's. */
  private final boolean shareable;

  private final JPanel view = new JPanel(new GridLayout(0, 1, 0, 2));
  private final List<Editor> rows = new ArrayList<>();
  private List<Subject.Channel> channels = List.of();

  /** A row's editor is made from its name, and its word for no image. */
  ChannelRows(
      Option option,
      List<String> titles,
      boolean named,
      BiFunction<String, String, Editor> editors) {
    this.option = option;
    this.named = named;
    this.titles = titles;
    this.editors = editors;
    images = option.kind() == Option.Kind.IMAGE;
    shareable = !option.has(Trait.OPTICS) && !option.has(Trait.PER_IMAGE);
    layOut();
  }

  @Override
  public JComponent view() {
    return view;
  }

  @Override
  public void suit(Optional<Subject> subject) {
    List<Subject.Channel> next =
        subject.map(Subject::channels).filter(all -> all.size() <= MOST_ROWS).orElse(List.of());
    if (!next.equals(channels)) {
      String text = text();
      channels = next;
      layOut();
      show(text);
    }
  }

  private void layOut() {
    view.removeAll();
    rows.clear();
    for (int channel = 0; channel < Math.max(1, channels.size()); channel++) {
      Editor editor =
          channel == 0
              ? editors.apply(option.key(), "none")
              : editors.apply(option.key() + " " + (channel + 1), AS_ABOVE);
      JPanel row = new JPanel(new BorderLayout(4, 0));
      if (named && !channels.isEmpty()) {
        JLabel name = new JLabel();
        name.putClientProperty("html.disable", true);
        name.setText(" " + channels.get(channel).name());
        name.setPreferredSize(new Dimension(NAME_WIDTH, 1));
        name.setBorder(BorderFactory.createMatteBorder(0, 8, 0, 0, channels.get(channel).colour()));
        row.add(name, BorderLayout.WEST);
      }
      row.add(editor.view(), BorderLayout.CENTER);
      rows.add(editor);
      view.add(row);
    }
    view.revalidate();
  }

  /** Empty while any row is. */
  @Override
  public String text() {
    List<String> values = new ArrayList<>();
    for (Editor row : rows) {
      // A channel's own row holds one number, so its comma is a decimal one.
      String own =
          images || channels.isEmpty() || !shareable ? row.text() : row.text().replace(',', '.');
      values.add(own.equals(AS_ABOVE) ? values.get(values.size() - 1) : own);
    }
    if (values.stream().anyMatch(String::isBlank)) {
      return "";
    }
    boolean oneForAll =
        values.stream().distinct().count() == 1
            && (shareable || values.get(0).equals(option.defaultText()));
    return oneForAll ? values.get(0) : option.join(values);
  }

  /** A list of another length was made for another image, and gives way to the default. */
  @Override
  public void show(String text) {
    boolean whole = channels.isEmpty() || titles.contains(text);
    List<String> values = whole ? List.of(text) : List.of(text.split(images ? ";" : ",", -1));
    String forAll = shareable && values.size() == 1 ? text : option.defaultText();
    for (int channel = 0; channel < rows.size(); channel++) {
      rows.get(channel)
          .show(
              values.size() == rows.size()
                  ? values.get(channel).strip()
                  : images && channel > 0 ? AS_ABOVE : forAll);
    }
  }
}
