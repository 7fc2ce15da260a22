package org.resolvent.command.option;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import org.scijava.service.Service;

/** The keys of one command object, read from its {@link Parameter} fields with no context. */
public final class Options {
  private final Map<String, Option> bySpelling = new LinkedHashMap<>();

  private final List<Option> withheld = new ArrayList<>();
  private final List<String> firstTab;

  /**
   * Binds to a command.
   *
   * @param fresh a new object of its class, whose values are the fixed defaults
   */
  public Options(Object command, Object fresh, Offer offer) {
    firstTab = offer.firstTab();
    collect(command, fresh, command.getClass(), offer);
  }

  private void collect(Object command, Object fresh, Class<?> type, Offer offer) {
    if (type.getSuperclass() != null) {
      collect(command, fresh, type.getSuperclass(), offer);
    }
    for (Field field : type.getDeclaredFields()) {
      Parameter declaration = field.getAnnotation(Parameter.class);
      if (declaration != null
          && declaration.type() == ItemIO.INPUT
          && !Service.class.isAssignableFrom(field.getType())) {
        List<String> further =
            offer.furtherWords().getOrDefault(Words.key(field.getName()), List.of());
        Option option = new Option(command, fresh, field, declaration, further);
        if (offer.withheld().contains(type)) {
          withheld.add(option);
        } else {
          bySpelling.put(Spelling.plain(option.key()), option);
        }
      }
    }
  }

  /** Every key, those of a superclass first. */
  public List<Option> all() {
    return List.copyOf(bySpelling.values());
  }

  /** The keys by tab: the first tab, then the others as they are declared. */
  public Map<String, List<Option>> groups() {
    List<String> last = List.of("Noise", "Smoothing", "Solver", "Output");
    Map<String, List<Option>> groups = new LinkedHashMap<>();
    groups.put("", new ArrayList<>(firstTab.stream().map(this::get).toList()));
    all().stream()
        .filter(option -> !firstTab.contains(option.key()))
        .sorted(Comparator.comparingInt(option -> last.indexOf(option.group())))
        .forEach(
            option -> groups.computeIfAbsent(option.group(), g -> new ArrayList<>()).add(option));

    return groups;
  }

  /** The option that a key names, in any case and with hyphens or underscores. */
  public Optional<Option> find(String key) {
    return Optional.ofNullable(bySpelling.get(Spelling.plain(key)));
  }

  /** As {@link #find}, but refuses an unknown key with the nearest known one. */
  public Option get(String key) {
    Option option = bySpelling.get(Spelling.plain(key));
    if (option == null) {
      throw unknown(key);
    }
    return option;
  }

  private BadInputException unknown(String key) {
    String nearest = Spelling.nearest(key, all().stream().map(Option::key).toList());
    return new BadInputException(
        "There is no option \"" + key + "\": did you mean " + nearest + "?");
  }

  /** Checks and stores one argument. */
  public void set(Argument argument) {
    set(get(argument.key()), argument);
  }

  /** Checks and stores an argument in an option, whose own key may differ. */
  public static void set(Option option, Argument argument) {
    String key = argument.key().toLowerCase(Locale.ROOT);
    if (argument.bare() && option.kind() != Option.Kind.SWITCH) {
      throw new BadInputException(key + " needs a value: give " + option.accepted() + ".");
    }
    option.set(key, argument.value());
  }

  /** Refuses values that are invalid or missing, however they reached the fields. */
  public void check() {
    for (Option option : withheld) { // A script can fill any field.
      if (!option.isDefault()) {
        throw unknown(option.key());
      }
    }
    for (Option option : bySpelling.values()) {
      option.assign(option.value());
      option.check();
    }
  }

  /** The arguments that turn a fresh command into this one. */
  public List<Argument> changed() {
    return groups().values().stream()
        .flatMap(List::stream)
        .filter(option -> !option.isDefault())
        .map(
            option ->
                option.value().equals(true)
                    ? Argument.bare(option.key())
                    : new Argument(option.key(), option.text()))
        .toList();
  }
}
