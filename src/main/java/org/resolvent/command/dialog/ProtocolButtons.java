package org.resolvent.command.dialog;

import ij.io.OpenDialog;
import java.awt.FlowLayout;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Protocol;
import org.resolvent.command.option.Spelling;
import org.resolvent.command.option.Trait;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;

/** Fills a form from a {@link Protocol}, and saves its values as one. */
record ProtocolButtons(
    String command, Form form, OpenImages images, Consumer<String> said, Consumer<String> refused) {
  /** Where a batch's form keeps the keys that have no row. */
  private static final String FURTHER = "options";

  JComponent view() {
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.TRAILING, 4, 0));
    buttons.add(Editors.button("Load protocol...", () -> choose(buttons, false)));
    buttons.add(Editors.button("Save protocol...", () -> choose(buttons, true)));
    return buttons;
  }

  private void choose(JComponent parent, boolean saving) {
    JFileChooser chooser = new JFileChooser(OpenDialog.getDefaultDirectory());
    chooser.setFileFilter(new FileNameExtensionFilter("Protocols", "json"));
    if ((saving ? chooser.showSaveDialog(parent) : chooser.showOpenDialog(parent))
        != JFileChooser.APPROVE_OPTION) {
      return;
    }
    Path file = chooser.getSelectedFile().toPath();
    try {
      if (saving) {
        save(parent, file.toString().matches("(?is).*\\.json") ? file : Path.of(file + ".json"));
      } else {
        load(file);
      }
    } catch (BadInputException | UncheckedIOException failure) {
      refused.accept(String.valueOf(failure.getMessage()));
    }
  }

  private void save(JComponent parent, Path file) {
    form.given()
        .flatMap(row -> row.fault().stream())
        .findFirst()
        .ifPresent(
            fault -> {
              throw new BadInputException(fault);
            });
    String text = Protocol.of(command, form.arguments(), images::window).text(file);
    if (!Files.exists(file)
        || JOptionPane.showConfirmDialog(
                parent,
                "The file " + file + " exists. Replace it?",
                "Save protocol",
                JOptionPane.YES_NO_OPTION)
            == JOptionPane.YES_OPTION) {
      Host.writeAlone("save_protocol", file, text);
      said.accept("Saved " + file + ".");
    }
  }

  private void load(Path file) {
    boolean batch = form.row(FURTHER).isPresent();
    Protocol protocol =
        batch ? Protocol.read(file) : Protocol.read(file).requireFor(command).forOneImage();
    List<Argument> further =
        protocol.arguments().stream().filter(argument -> rowOf(argument).isEmpty()).toList();
    if (!batch && !further.isEmpty()) {
      throw new BadInputException(
          "The protocol has the key "
              + Words.quoted(further.get(0).key())
              + ", which this dialog lacks: correct it.");
    }
    // Each value is checked and spelt out before the form changes.
    Map<Row, String> values = new LinkedHashMap<>();
    for (Argument argument : protocol.arguments()) {
      rowOf(argument)
          .ifPresent(
              row -> {
                row.option().set(argument.value());
                values.put(row, row.option().text());
              });
    }
    Stream.of("input", "pattern", "output")
        .flatMap(key -> form.row(key).stream())
        .forEach(row -> values.put(row, row.text()));
    form.showDefaults();
    form.row("command")
        .filter(row -> !protocol.command().isEmpty())
        .ifPresent(row -> row.editor().show(protocol.command()));
    form.row(FURTHER).ifPresent(row -> row.editor().show(MacroText.format(further)));
    values.forEach(this::show);
    List<String> unfit =
        values.entrySet().stream()
            .filter(
                entry ->
                    entry.getKey().option().has(Trait.PER_CHANNEL) && !entry.getKey().isChanged())
            .filter(entry -> Stream.of(entry.getValue().split("[,;]", -1)).distinct().count() > 1)
            .map(entry -> Wording.name(entry.getKey().option()))
            .toList();
    if (!unfit.isEmpty()) {
      throw new BadInputException(
          "The protocol's "
              + String.join(" and ", unfit)
              + " are for another number of channels: fill them in.");
    }
    said.accept("Loaded " + file + ".");
  }

  private Optional<Row> rowOf(Argument argument) {
    return form.rows()
        .filter(row -> Spelling.plain(row.option().key()).equals(Spelling.plain(argument.key())))
        .findFirst();
  }

  private void show(Row row, String text) {
    int channels = form.subject().map(subject -> subject.channels().size()).orElse(1);
    boolean forAll =
        row.option().has(Trait.PER_CHANNEL)
            && row.option().kind() != Option.Kind.IMAGE
            && !text.contains(",");
    row.editor().show(forAll ? row.option().join(Collections.nCopies(channels, text)) : text);
    if (row.option().has(Trait.NEEDED)) {
      PsfChoice.Way.of(row.option())
          .ifPresent(way -> form.choice().ifPresent(choice -> choice.choose(way)));
    }
  }
}
