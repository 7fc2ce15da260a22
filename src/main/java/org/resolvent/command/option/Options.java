package org.resolvent.command.option;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.resolvent.core.BadInputException;
import org.scijava.plugin.Parameter;

/** The keys of one command object, read from {@link Parameter} fields with no context. */
public final class Options {
  /** Stands for any tab that the order of the tabs does not name. */
  private static final String OTHER_TABS = "*";

  private static final List<String> TABS =
      List.of(
          "Optics", "Refining", "Repairs", OTHER_TABS, "Noise", "Smoothing", "Solver", "Output");

  private static final KeyGroup UNGROUPED = new KeyGroup() {};

  private final Map<String, Option> bySpelling = new LinkedHashMap<>();
  private final List<String> firstTab;

  /**
   * Binds to a command and to its groups, which must still hold their defaults.
   *
   * @param fresh a new object of its class, whose values are the fixed defaults
   * @param firstTab keys that lead the first tab, whatever their declared one
   */
  public Options(Object command, Object fresh, List<KeyGroup> groups, List<String> firstTab) {
    this.firstTab = firstTab;
    Map<String, BoundField> inputs = new LinkedHashMap<>();
    BoundField.inputsOf(command).forEach(input -> inputs.put(input.field().getName(), input));
    List<Option> grouped = new ArrayList<>();
    for (KeyGroup group : groups) {
      for (BoundField declared : BoundField.inputsOf(group)) {
        String name = declared.field().getName() + group.number();
        BoundField input = inputs.remove(name);
        if (input == null) {
          throw new IllegalStateException(
              command.getClass().getSimpleName() + " needs a bare @Parameter field " + name + ".");
        }
        grouped.add(new Option(declared, input, group, group));
      }
    }
    inputs.values().forEach(own -> add(new Option(own, own, fresh, UNGROUPED)));
    grouped.forEach(this::add);
  }

  /** Binds to a new group alone, which SciJava cannot fill. */
  public Options(KeyGroup group) {
    firstTab = List.of();
    BoundField.inputsOf(group).forEach(own -> add(new Option(own, own, group, group)));
  }

  private void add(Option option) {
    bySpelling.put(Spelling.plain(option.key()), option);
  }

  /** Every key: those of a superclass, the command's own, and those of its groups. */
  public List<Option> all() {
    return List.copyOf(bySpelling.values());
  }

  /** The keys by tab, from the first tab on. */
  public Map<String, List<Option>> groups() {
    Map<String, List<Option>> groups = new LinkedHashMap<>();
    groups.put("", new ArrayList<>(firstTab.stream().map(this::get).toList()));
    all().stream()
        .filter(option -> !firstTab.contains(option.key()))
        .sorted(Comparator.comparingInt(option -> place(option.group())))
        .forEach(
            option -> groups.computeIfAbsent(option.group(), g -> new ArrayList<>()).add(option));
    return groups;
  }

  private static int place(String tab) {
    return TABS.indexOf(TABS.contains(tab) ? tab : OTHER_TABS);
  }

  /** The option that a key names, in any case and with hyphens or underscores. */
  public Optional<Option> find(String key) {
    return Optional.ofNullable(bySpelling.get(Spelling.plain(key)));
  }

  /** As {@link #find}, but refuses an unknown key with the nearest known one. */
  public Option get(String key) {
    Option option = bySpelling.get(Spelling.plain(key));
    if (option == null) {
      String nearest = Spelling.nearest(key, all().stream().map(Option::key).toList());
      throw new BadInputException(
          "There is no option \"" + key + "\": did you mean " + nearest + "?");
    }
    return option;
  }

  /** Checks and stores one argument. */
  public void set(Argument argument) {
    Option option = get(argument.key());
    String key = argument.key().toLowerCase(Locale.ROOT);
    if (argument.bare() && option.kind() != Option.Kind.SWITCH) {
      throw new BadInputException(key + " needs a value: give " + option.accepted() + ".");
    }
    option.set(key, argument.value());
  }

  /** Refuses values that are invalid or missing, however they reached the fields. */
  public void check() {
    takeInputs();
    bySpelling.values().forEach(Option::check);
  }

  /** Passes what a script wrote to the command's fields on to its groups. */
  public void takeInputs() {
    bySpelling.values().forEach(option -> option.assign(option.value()));
  }

  /** The arguments that turn a fresh command into this one. */
  public List<Argument> changed() {
    return arguments(option -> !option.isDefault());
  }

  /** The same with the defaults that were named, which outrank what a file states. */
  public List<Argument> given() {
    return arguments(Option::isGiven);
  }

  private List<Argument> arguments(Predicate<Option> wanted) {
    return groups().values().stream()
        .flatMap(List::stream)
        .filter(wanted)
        .map(
            option ->
                option.value().equals(true)
                    ? Argument.bare(option.key())
                    : new Argument(option.key(), option.text()))
        .toList();
  }
}
