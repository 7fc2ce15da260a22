package org.resolvent.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Limit;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/** {@link Settings} under the keys of the options, and back. Numbers survive the trip exactly. */
public final class Keys {
  /**
   * One option.
   *
   * @param value a {@link Number}, or a word
   */
  public record Entry(String key, Object value) {}

  private Keys() {}

  /** A choice as options spell it: {@code CONDAT_VU} is {@code condat-vu}. */
  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Every value that is set, but for the threads, which never change a result. */
  public static List<Entry> of(Settings settings, int observations) {
    List<Entry> entries = new ArrayList<>();
    for (int k = 0; k < observations; k++) {
      Levels levels = settings.levels(k);
      String suffix = suffix(k);
      if (levels.noise() != NoiseModel.AUTO) {
        entries.add(new Entry("noise" + suffix, word(levels.noise())));
      }
      add(entries, "sigma" + suffix, levels.sigma());
      add(entries, "gain" + suffix, levels.gain());
      add(entries, "offset" + suffix, levels.offset());
      add(entries, "background" + suffix, levels.background());
      add(entries, "saturation" + suffix, levels.saturation());
      if (k > 0) {
        add(entries, "brightness" + suffix, levels.brightness());
      }
    }
    if (settings.regularizer() != Regularizer.AUTO) {
      entries.add(new Entry("regularizer", word(settings.regularizer())));
    }
    add(entries, "weight", settings.weight());
    if (settings.weight().isEmpty()) {
      entries.add(new Entry("strength", settings.strength()));
    }
    add(entries, "delta", settings.delta());
    add(entries, "sparsity", settings.sparsity());
    add(entries, "aspect", settings.aspect());
    add(
        entries,
        "max",
        settings.max().isPresent() ? Limit.of(settings.max().getAsDouble()) : Limit.NONE);
    entries.add(new Entry("boundary", word(settings.boundary())));
    if (settings.algorithm().isPresent()) {
      entries.add(new Entry("algorithm", word(settings.algorithm().get())));
    }
    if (settings.metric().isPresent()) {
      entries.add(new Entry("metric", word(settings.metric().get())));
    }
    if (settings.iterations().isPresent()) {
      entries.add(new Entry("iterations", settings.iterations().getAsInt()));
    }
    add(entries, "tolerance", settings.tolerance());
    return entries;
  }

  /** The entries as {@code key=value}, with spaces between them. */
  public static String text(Settings settings, int observations) {
    List<String> words = new ArrayList<>();
    for (Entry entry : of(settings, observations)) {
      words.add(entry.key() + "=" + entry.value());
    }
    return String.join(" ", words);
  }

  /**
   * The reverse of {@link #text}.
   *
   * @throws IllegalArgumentException for any other text
   */
  public static Settings parse(String text) {
    Settings settings = Settings.automatic();
    for (String word : text.split(" ", -1)) {
      int equals = word.indexOf('=');
      settings = with(settings, word.substring(0, Math.max(0, equals)), word.substring(equals + 1));
    }
    return settings;
  }

  private static Settings with(Settings settings, String key, String value) {
    return switch (key) {
      case "regularizer" -> settings.withRegularizer(choice(Regularizer.class, value));
      case "weight" -> settings.withWeight(Double.parseDouble(value));
      case "strength" -> settings.withStrength(Double.parseDouble(value));
      case "delta" -> settings.withDelta(Double.parseDouble(value));
      case "sparsity" -> settings.withSparsity(Double.parseDouble(value));
      case "aspect" -> settings.withAspect(Double.parseDouble(value));
      case "max" -> value.equals("none") ? settings : settings.withMax(Double.parseDouble(value));
      case "boundary" -> settings.withBoundary(choice(Boundary.class, value));
      case "algorithm" -> settings.withAlgorithm(choice(Algorithm.class, value));
      case "metric" -> settings.withMetric(choice(MetricKind.class, value));
      case "iterations" -> settings.withIterations(Integer.parseInt(value));
      case "tolerance" -> settings.withTolerance(Double.parseDouble(value));
      default -> {
        String name = key.replaceFirst("[0-9]+$", "");
        int k = name.equals(key) ? 0 : Integer.parseInt(key.substring(name.length())) - 1;
        yield settings.withLevels(k, with(settings.levels(k), name, value));
      }
    };
  }

  private static Levels with(Levels levels, String key, String value) {
    return switch (key) {
      case "noise" -> levels.withNoise(choice(NoiseModel.class, value));
      case "sigma" -> levels.withSigma(Double.parseDouble(value));
      case "gain" -> levels.withGain(Double.parseDouble(value));
      case "offset" -> levels.withOffset(Double.parseDouble(value));
      case "brightness" -> levels.withBrightness(Double.parseDouble(value));
      case "background" -> levels.withBackground(limit(value));
      case "saturation" -> levels.withSaturation(limit(value));
      default -> throw new IllegalArgumentException("Unknown key: " + key);
    };
  }

  /** What the keys of an observation, counted from 0, end in. */
  static String suffix(int observation) {
    return observation == 0 ? "" : Integer.toString(observation + 1);
  }

  private static Limit limit(String value) {
    return value.equals("none") ? Limit.NONE : Limit.of(Double.parseDouble(value));
  }

  private static <E extends Enum<E>> E choice(Class<E> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  private static void add(List<Entry> entries, String key, OptionalDouble value) {
    if (value.isPresent()) {
      entries.add(new Entry(key, value.getAsDouble()));
    }
  }

  private static void add(List<Entry> entries, String key, Limit limit) {
    if (limit.value().isPresent()) {
      add(entries, key, limit.value());
    } else if (!limit.isAuto()) {
      entries.add(new Entry(key, "none"));
    }
  }
}
