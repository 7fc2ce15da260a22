package org.resolvent.command.option;

import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.psf.sampling.Numbers;
import org.scijava.plugin.Parameter;

/** One key of one command object: its declaration, and the field that holds its value. */
public final class Option {
  /** What a value is. */
  public enum Kind {
    /** A window's title or a file. */
    IMAGE,
    /** A file to read. */
    INPUT_FILE,
    /** A file to write. */
    OUTPUT_FILE,
    /** A folder. */
    FOLDER,
    /** On or off. */
    SWITCH,
    /** One of {@link #words}. */
    CHOICE,
    /** A number, or one of {@link #words}. */
    NUMBER,
    /** Anything. */
    TEXT
  }

  private static final String GROUP = "group:";
  private static final int ORDINARY_DECADES = 9;

  private final BoundField declared;
  private final BoundField input;
  private final Field field;
  private final Parameter declaration;
  private final List<String> style = new ArrayList<>();
  private final Grammar grammar;
  private final String key;
  private final String label;
  private final Object initial;
  private final boolean optional;
  private boolean named;

  /**
   * Binds a key.
   *
   * @param input the field that SciJava fills, which for a command's own key is the declared one
   * @param fresh an object like the declared field's owner, with the fixed defaults
   */
  Option(BoundField declared, BoundField input, Object fresh, KeyGroup group) {
    this.declared = declared;
    this.input = input;
    field = declared.field();
    optional = group.isOptional();
    declaration = Objects.requireNonNull(field.getAnnotation(Parameter.class));
    key = Words.key(field.getName()) + group.number();
    label = declaration.label().replace("#", group.number());
    for (String word : declaration.style().replace("#", group.number()).split(",", -1)) {
      style.add(word.strip());
    }
    List<String> choices = new ArrayList<>(List.of(declaration.choices()));
    WordsOf constants = field.getAnnotation(WordsOf.class);
    if (constants != null) {
      for (Enum<?> constant : constants.value().getEnumConstants()) {
        choices.add(Words.of(constant));
      }
    }
    choices.addAll(group.furtherWords(key));
    initial = Objects.requireNonNull(new BoundField(fresh, field).read(), key);
    grammar = new Grammar(initial.getClass(), declaration, style, choices);
  }

  /** The key in a macro: the field's name, with {@code pixelSize} as {@code pixel_size}. */
  public String key() {
    return key;
  }

  /** The key in the shell, such as {@code --pixel-size}. */
  public String flag() {
    return "--" + key.replace('_', '-');
  }

  /** What the dialog calls it. */
  public String label() {
    return label;
  }

  /** The tooltip and the help text. */
  public String description() {
    return declaration.description();
  }

  /** The dialog's tab; empty for the first. */
  public String group() {
    for (String word : style) {
      if (word.startsWith(GROUP)) {
        return word.substring(GROUP.length());
      }
    }
    return "";
  }

  /**
   * Whether it has a trait. A further observation's keys, which end in its number, are per image.
   */
  public boolean has(Trait trait) {
    Traits traits = field.getAnnotation(Traits.class);
    return traits != null
        ? List.of(traits.value()).contains(trait) && !(optional && trait == Trait.NEEDED)
        : trait == Trait.PER_IMAGE && observation().isPresent();
  }

  /** The number of the further observation that it belongs to. */
  public Optional<String> observation() {
    return Optional.of(key.replaceAll("\\D", "")).filter(number -> !number.isEmpty());
  }

  /** The other key on which it depends. */
  public Optional<OnlyFor> condition() {
    return Optional.ofNullable(field.getAnnotation(OnlyFor.class));
  }

  /** What a value is. */
  public Kind kind() {
    if (initial instanceof ImageArgument) {
      return Kind.IMAGE;
    } else if (initial instanceof Boolean) {
      return Kind.SWITCH;
    } else if (!grammar.isFreeText()) {
      return grammar.isNumeric() ? Kind.NUMBER : Kind.CHOICE;
    } else if (style.contains("save")) {
      return Kind.OUTPUT_FILE;
    } else if (style.contains("directory")) {
      return Kind.FOLDER;
    }
    return style.contains("open") ? Kind.INPUT_FILE : Kind.TEXT;
  }

  /** The words that are values. */
  public List<String> words() {
    return grammar.words();
  }

  /** A value for each channel, as the text of a list. */
  public String join(List<String> values) {
    return kind() == Kind.IMAGE ? String.join(";", values) : grammar.join(values);
  }

  /** A list of numbers with one channel's changed. */
  public String withOne(String list, int channel, int channels, DoubleUnaryOperator change) {
    List<Double> all = Values.numbers(list);
    return join(
        IntStream.range(0, channels)
            .mapToObj(
                c -> {
                  double value = all.get(Math.min(c, all.size() - 1));
                  return Numbers.brief(c == channel ? change.applyAsDouble(value) : value);
                })
            .toList());
  }

  /** Says what is accepted. */
  public String accepted() {
    return switch (kind()) {
      case IMAGE -> "an image";
      case INPUT_FILE, OUTPUT_FILE -> "a file";
      case FOLDER -> "a folder";
      case TEXT -> "text";
      case SWITCH, CHOICE, NUMBER -> grammar.describe();
    };
  }

  /** Whether the command refuses to run while the value is empty or no image. */
  public boolean isRequired() {
    return declaration.required();
  }

  /** The value as text. */
  public String text() {
    return text(value());
  }

  /** The fixed default as text. */
  public String defaultText() {
    return text(initial);
  }

  /** Whether it stands for the active image when it is left out. */
  public boolean defaultsToActiveImage() {
    return initial.equals(ImageArgument.ACTIVE);
  }

  /** Whether it was given a number so large or small that it may well overflow the solver. */
  public boolean isExtreme() {
    double size = Math.abs(Numbers.parse(text(), 0));
    return kind() == Kind.NUMBER && size > 0 && Math.abs(Math.log10(size)) > ORDINARY_DECADES;
  }

  /** Whether the value is the fixed default. */
  public boolean isDefault() {
    return value().equals(initial);
  }

  /** Whether an argument named it, even with its default, or its value is another. */
  public boolean isGiven() {
    return named || !isDefault();
  }

  /** Checks a value that a user wrote, and stores it. */
  public void set(String text) {
    set(key, text);
    named = false;
  }

  /** As {@link #set(String)}, with a refusal that calls the key by another name. */
  public void set(String name, String text) {
    named = true;
    Class<?> type = initial.getClass();
    boolean unset = text.isEmpty() && initial.equals("");
    String valid = grammar.isFreeText() || unset ? text : grammar.check(name, text);
    if (type == ImageArgument.class) {
      assign(text.isEmpty() ? initial : ImageArgument.named(valid));
    } else if (type == Boolean.class) {
      assign(Boolean.valueOf(valid));
    } else if (type == Integer.class) {
      assign(Integer.valueOf(valid));
    } else if (type == Long.class) {
      assign(Long.valueOf(valid));
    } else if (type == Double.class) {
      assign(Double.valueOf(valid));
    } else {
      assign(valid);
    }
  }

  /** Checks a value that reached the field some other way, and that a required one is there. */
  public void check() {
    if (kind() != Kind.IMAGE && !isDefault()) {
      set(text());
    }
    if (isRequired() && (value().equals("") || value().equals(ImageArgument.NONE))) {
      throw new BadInputException(key + " is missing: give " + accepted() + ".");
    }
  }

  /** The field's value; the default if a script passed null. */
  public Object value() {
    return Objects.requireNonNullElse(input.read(), initial);
  }

  /** Stores a value unchecked. One of another type than the default's waits for {@link #check}. */
  public void assign(Object value) {
    if (initial.getClass().isInstance(value)) {
      declared.write(value);
    }
    input.write(value);
  }

  private static String text(Object value) {
    return value instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : value.toString();
  }
}
