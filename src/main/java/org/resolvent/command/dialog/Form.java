package org.resolvent.command.dialog;

import java.awt.Color;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Options;
import org.resolvent.command.option.Trait;

/** A command's options as labelled controls, each enabled only while it applies. */
final class Form {
  private final List<Option> options;
  private final Map<String, List<Row>> groups = new LinkedHashMap<>();
  private final OpenImages images;
  private final Optional<PsfChoice> choice;
  private final Set<Argument> remembered = new HashSet<>();
  private Optional<Subject> subject = Optional.empty();

  /** It tries values in {@code scratch}. */
  Form(Options scratch, OpenImages images, Runnable changed) {
    this.images = images;
    options = scratch.all();
    Editors editors =
        new Editors(
            images.titles(),
            scratch.groups().getOrDefault("", List.of()).stream()
                .anyMatch(option -> option.key().equals("treat")),
            changed);
    Editors following =
        new Editors(
            images.titles(),
            false,
            () -> {
              followImage();
              changed.run();
            });
    scratch
        .groups()
        .forEach(
            (group, members) ->
                groups.put(
                    group.isEmpty() ? "Main" : group,
                    members.stream()
                        .filter(option -> !option.has(Trait.PROTOCOL))
                        .map(
                            option ->
                                Row.of(option, option.key().equals("image") ? following : editors))
                        .toList()));
    choice =
        options.stream().anyMatch(option -> option.has(Trait.PSF_IMAGE))
            ? Optional.of(new PsfChoice(changed))
            : Optional.empty();
  }

  Map<String, List<Row>> groups() {
    return groups;
  }

  Optional<PsfChoice> choice() {
    return choice;
  }

  Optional<Subject> subject() {
    return subject;
  }

  Stream<Row> rows() {
    return groups.values().stream().flatMap(List::stream);
  }

  Optional<Row> row(String key) {
    return rows().filter(row -> row.option().key().equals(key)).findFirst();
  }

  /** All but the image, which stays as it is chosen. */
  void showDefaults() {
    remembered.clear();
    rows()
        .filter(row -> !row.option().key().equals("image"))
        .forEach(row -> row.editor().show(row.option().defaultText()));
    choice.ifPresent(psf -> psf.choose(PsfChoice.Way.OPTICS));
    showStated();
  }

  void showImage(String title) {
    row("image").ifPresent(row -> row.editor().show(title));
    followImage();
  }

  void showPsf(String title) {
    row("psf").ifPresent(row -> row.editor().show(title));
    choice.ifPresent(psf -> psf.choose(PsfChoice.Way.IMAGE));
  }

  /**
   * Looks at the chosen image. If it is another, what described the last one goes back to its
   * default.
   */
  void followImage() {
    Optional<Subject> next = row("image").flatMap(row -> images.describe(row.text()));
    boolean other = !next.map(Subject::identity).equals(subject.map(Subject::identity));
    List<Argument> earlier = subject.map(Subject::optics).orElse(List.of());
    subject = next;
    rows().forEach(row -> row.editor().suit(next));
    if (other) {
      rows()
          .filter(
              row ->
                  row.option().has(Trait.PER_IMAGE)
                      || earlier.stream()
                          .anyMatch(stated -> stated.key().equals(row.option().key())))
          .forEach(row -> row.editor().show(row.option().defaultText()));
      showStated();
    }
  }

  /** Fills in what the image states of its optics. */
  void showStated() {
    subject.stream()
        .flatMap(image -> image.optics().stream())
        .forEach(stated -> row(stated.key()).ifPresent(row -> row.editor().show(stated.value())));
    if (row("na").filter(na -> isStated(na.option())).isPresent()) {
      choice.ifPresent(psf -> psf.choose(PsfChoice.Way.OPTICS));
      // The last run may have had another objective.
      rows()
          .filter(
              row ->
                  row.option().has(Trait.OPTICS)
                      && !row.option().has(Trait.PER_IMAGE)
                      && !isStated(row.option())
                      && remembered.contains(row.argument()))
          .forEach(row -> row.editor().show(row.option().defaultText()));
    }
  }

  /** Shows a value of an earlier run, marked as such. */
  void showRemembered(Row row, String text) {
    row.editor().show(text);
    remembered.add(row.argument());
  }

  private String originOf(Row row) {
    Optional<Subject.Known> known =
        subject.stream()
            .flatMap(image -> image.known().stream())
            .filter(value -> value.argument().equals(row.argument()))
            .findFirst();
    if (known.isPresent()) {
      return known.get().origin();
    } else if (row.isChanged() || isStated(row.option())) {
      return remembered.contains(row.argument())
          ? "as last time"
          : row.option().key().equals("image") ? "" : "yours";
    } else if (row.option().has(Trait.VOXEL)) {
      return subject.isEmpty() || lacks(row.option()) ? "" : "from the file";
    }
    return row.option().has(Trait.OPTICS) && !row.text().isBlank() && subject.isPresent()
        ? "assumed"
        : "";
  }

  /** Whether the image states a key, whose value then describes that image alone. */
  boolean isStated(Option option) {
    return stated(option).isPresent();
  }

  private Optional<String> stated(Option option) {
    return subject.stream()
        .flatMap(image -> image.optics().stream())
        .filter(stated -> stated.key().equals(option.key()))
        .map(Argument::value)
        .findFirst();
  }

  /** Enables what applies, and hides the ways to a PSF that are not chosen. */
  void showWhatApplies() {
    groups.forEach(
        (group, members) ->
            members.forEach(
                row ->
                    row.setState(
                        (isOnChosenWay(row.option()) && suitsImage(row.option()))
                            || !group.equals("Main"),
                        applies(row.option()))));
    choice.ifPresent(psf -> Row.enable(psf.view(), needsPsf()));
    for (Row row : rows().toList()) {
      row.origin().setText(applies(row.option()) ? originOf(row) : "");
      row.origin()
          .setForeground(
              row.origin().getText().equals("as last time") ? Row.ATTENTION : Color.GRAY);
    }
  }

  private boolean suitsImage(Option option) {
    return subject
        .map(
            image ->
                (image.stack() || !option.has(Trait.FOR_STACKS))
                    && (image.movie() || !option.has(Trait.FOR_MOVIES))
                    && (image.channels().size() > 1 || !option.has(Trait.FOR_COLOURS))
                    && (image.selected() || !option.has(Trait.FOR_SELECTIONS)))
        .orElse(true);
  }

  boolean applies(Option option) {
    boolean observed =
        option
            .observation()
            .flatMap(number -> row("image" + number))
            .map(image -> image.option() == option || image.isChanged())
            .orElse(true);
    return suitsImage(option)
        && observed
        && holds(option)
        && isOnChosenWay(option)
        && (PsfChoice.Way.of(option).isEmpty() || needsPsf());
  }

  private boolean holds(Option option) {
    return option
        .condition()
        .flatMap(
            condition ->
                row(condition.key())
                    .map(other -> holds(other.option()) && allows(other, List.of(condition.is()))))
        .orElse(true);
  }

  /** Optics that are left to each file may turn out to be any. */
  private static boolean allows(Row row, List<String> values) {
    String text = row.isChanged() ? row.text().strip() : row.option().defaultText();
    return values.contains(text) || (text.equals("auto") && row.option().has(Trait.OPTICS));
  }

  private boolean needsPsf() {
    return row("psf").map(psf -> holds(psf.option())).orElse(true);
  }

  private boolean isOnChosenWay(Option option) {
    return choice
        .flatMap(psf -> PsfChoice.Way.of(option).map(way -> way == psf.way()))
        .orElse(true);
  }

  /** The rows that apply and differ from their defaults. */
  Stream<Row> given() {
    return rows().filter(row -> row.isChanged() && applies(row.option()));
  }

  /** What the image states is left to it, so that each channel gets its own value. */
  List<Argument> arguments() {
    return rows()
        .filter(row -> applies(row.option()))
        .filter(
            row ->
                stated(row.option())
                    .map(value -> !row.text().isBlank() && !row.text().equals(value))
                    .orElse(row.isChanged()))
        .map(Row::argument)
        .toList();
  }

  /** The rows that have to be filled in before anything can run. */
  List<Row> missing() {
    boolean byOptics =
        row("na")
            .filter(na -> applies(na.option()) && (na.option().has(Trait.NEEDED) || na.isChanged()))
            .isPresent();
    // With no one image, as in a batch, each file may state its own optics.
    return rows()
        .filter(row -> !row.isChanged() && applies(row.option()))
        .filter(
            row ->
                (row.option().has(Trait.NEEDED)
                        && (row("image").isPresent() || !row.option().has(Trait.OPTICS)))
                    || (byOptics && lacks(row.option())))
        .toList();
  }

  private boolean lacks(Option option) {
    return option.has(Trait.VOXEL)
        && subject
            .filter(
                image -> option.has(Trait.FOR_STACKS) ? !image.hasStep() : !image.hasPixelSize())
            .isPresent();
  }

  String inOwnWords(String sentence) {
    return Wording.withLabels(sentence, options);
  }

  /** The row that a refusal is about: by its key, or else by the image or file that it holds. */
  Optional<Row> blamedBy(String sentence) {
    return Wording.named(sentence, options).stream()
        .filter(this::applies)
        .flatMap(option -> row(option.key()).stream())
        .min(
            Comparator.comparing(
                row -> !row.isChanged() && !sentence.startsWith(row.option().key())))
        .or(
            () ->
                given()
                    .filter(
                        row ->
                            !EnumSet.of(Option.Kind.NUMBER, Option.Kind.CHOICE, Option.Kind.SWITCH)
                                    .contains(row.option().kind())
                                && sentence.contains(row.text()))
                    .min(Comparator.comparingInt(row -> sentence.indexOf(row.text()))));
  }
}
