package org.resolvent.command.dialog;

import ij.Prefs;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Trait;

/**
 * A command's last values. Those that describe one image come back only for that image, and are
 * never stored.
 */
record Memory(String command) {
  private record OfImage(String command, String identity, List<Argument> values) {}

  private static final AtomicReference<OfImage> LAST =
      new AtomicReference<>(new OfImage("", "", List.of()));

  /** Not images that are gone. */
  void recall(Form form, OpenImages images) {
    for (Row row : stored(form)) {
      Option option = row.option();
      String text = Prefs.get(preference(option.key()), option.defaultText());
      boolean usable =
          switch (option.kind()) {
            case IMAGE ->
                Stream.concat(Stream.of(text), Stream.of(text.split(";", -1)))
                        .noneMatch(images.subjectTitle()::equals)
                    && (exists(text, images)
                        || Stream.of(text.split(";", -1)).allMatch(name -> exists(name, images)));
            case CHOICE -> option.words().contains(text);
            default -> true;
          };
      if (usable) {
        form.showRemembered(row, text);
      }
    }
    form.choice().ifPresent(choice -> choice.choose(way(form)));
    OfImage last = Objects.requireNonNull(LAST.get());
    if (form.subject().filter(subject -> subject.identity().equals(last.identity())).isPresent()) {
      for (Argument value : last.values()) {
        form.row(value.key())
            .filter(row -> last.command().equals(command) || row.option().has(Trait.VOXEL))
            .ifPresent(row -> form.showRemembered(row, value.value()));
      }
    }
  }

  private static boolean exists(String name, OpenImages images) {
    return images.titles().contains(name) || new File(name).isFile();
  }

  /** The last way, if its image is still there. The first release stored none. */
  private PsfChoice.Way way(Form form) {
    String last = Prefs.get(preference("psf_from"), PsfChoice.Way.IMAGE.name());
    return form.rows()
        .filter(row -> row.option().has(Trait.NEEDED) && row.isChanged())
        .flatMap(row -> PsfChoice.Way.of(row.option()).stream())
        .filter(way -> way.name().equals(last))
        .findFirst()
        .orElse(PsfChoice.Way.OPTICS);
  }

  void remember(Form form) {
    stored(form).forEach(row -> Prefs.set(preference(row.option().key()), row.text()));
    form.choice().ifPresent(choice -> Prefs.set(preference("psf_from"), choice.way().name()));
    form.subject()
        .ifPresent(
            subject ->
                LAST.set(
                    new OfImage(
                        command,
                        subject.identity(),
                        form.given()
                            .filter(row -> row.option().has(Trait.PER_IMAGE))
                            .map(Row::argument)
                            .toList())));
  }

  private String preference(String key) {
    return "resolvent." + command + "." + key;
  }

  /** Not the image or what it states, and not a file that the next run would overwrite. */
  private static List<Row> stored(Form form) {
    return form.rows()
        .filter(
            row ->
                !row.option().key().equals("image")
                    && !row.option().has(Trait.PER_IMAGE)
                    && !form.isStated(row.option())
                    && row.option().kind() != Option.Kind.OUTPUT_FILE)
        .toList();
  }
}
