package org.resolvent.job.request;

import static org.resolvent.job.request.Property.AUTO;
import static org.resolvent.job.request.Property.NONE;
import static org.resolvent.job.request.Property.count;
import static org.resolvent.job.request.Property.limit;
import static org.resolvent.job.request.Property.number;
import static org.resolvent.job.request.Property.optionalWord;
import static org.resolvent.job.request.Property.word;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.resolvent.operator.Boundary;
import org.resolvent.restore.Levels;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Procedure;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Regularizer;
import org.resolvent.restore.Settings;
import org.resolvent.restore.Toggle;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;

/**
 * {@link Settings} under the keys of the options, and back: the one place where text becomes
 * settings. Numbers survive the trip exactly.
 */
public final class Keys {
  // Stored digests depend on the order.
  private static final List<Property<Settings>> OF_SETTINGS =
      List.of(
          word("regularizer", Regularizer.class, Settings::regularizer, Settings::withRegularizer),
          number("weight", Settings::weight, Settings::withWeight),
          number("strength", of -> OptionalDouble.of(of.strength()), Settings::withStrength),
          number("delta", Settings::delta, Settings::withDelta),
          number("sparsity", Settings::sparsity, Settings::withSparsity),
          number("aspect", Settings::aspect, Settings::withAspect),
          number("max", Settings::max, Settings::withMax),
          word("boundary", Boundary.class, Settings::boundary, Settings::withBoundary),
          word("skip_padding", Toggle.class, Settings::skipPadding, Settings::withSkipPadding),
          word("fix_flicker", Toggle.class, Settings::fixFlicker, Settings::withFixFlicker),
          word("fix_lines", Toggle.class, Settings::fixLines, Settings::withFixLines),
          word("fix_scan", Toggle.class, Settings::fixScan, Settings::withFixScan),
          word("fix_bleaching", Toggle.class, Settings::fixBleaching, Settings::withFixBleaching),
          word(
              "follow_background",
              Toggle.class,
              Settings::followBackground,
              Settings::withFollowBackground),
          word("follow_offset", Toggle.class, Settings::followOffset, Settings::withFollowOffset),
          word("keep_light", Toggle.class, Settings::keepLight, Settings::withKeepLight),
          word("split_haze", Toggle.class, Settings::splitHaze, Settings::withSplitHaze),
          limit("temporal", Settings::temporal, Settings::withTemporal),
          word("method", Procedure.class, Settings::method, Settings::withMethod),
          optionalWord("algorithm", Algorithm.class, Settings::algorithm, Settings::withAlgorithm),
          optionalWord("metric", MetricKind.class, Settings::metric, Settings::withMetric),
          count("iterations", Settings::iterations, Settings::withIterations),
          number("tolerance", Settings::tolerance, Settings::withTolerance),
          count("threads", Settings::threads, Settings::withThreads));

  private static final List<Property<Levels>> OF_LEVELS =
      List.of(
          word("noise", NoiseModel.class, Levels::noise, Levels::withNoise),
          number("sigma", Levels::sigma, Levels::withSigma),
          number("gain", Levels::gain, Levels::withGain),
          number("offset", Levels::offset, Levels::withOffset),
          limit("background", Levels::background, Levels::withBackground),
          limit("saturation", Levels::saturation, Levels::withSaturation),
          number("brightness", Levels::brightness, Levels::withBrightness));

  private static final List<Property<Refinement>> OF_REFINEMENT =
      List.of(
          word("refine_psf", Toggle.class, Refinement::refinePsf, Refinement::withRefinePsf),
          number("effective_na", Refinement::effectiveNa, Refinement::withEffectiveNa),
          number(
              "effective_mountant",
              Refinement::effectiveMountant,
              Refinement::withEffectiveMountant),
          number("effective_depth", Refinement::effectiveDepth, Refinement::withEffectiveDepth),
          number("depth_slope", Refinement::depthSlope, Refinement::withDepthSlope),
          word("flip_psf", Refinement.Flip.class, Refinement::flipPsf, Refinement::withFlipPsf));

  /**
   * One option.
   *
   * @param value a {@link Number}, or a word
   */
  public record Entry(String key, Object value) {}

  private Keys() {}

  /** Every value that is set and can change a result. */
  public static List<Entry> of(Settings settings, int observations) {
    List<Entry> entries = new ArrayList<>();
    for (int k = 0; k < observations; k++) {
      for (Property<Levels> property : OF_LEVELS) {
        String suffix = k == 0 ? "" : Integer.toString(k + 1);
        add(entries, settings, property.key() + suffix, property.read().apply(settings.levels(k)));
      }
    }
    for (Property<Settings> property : OF_SETTINGS) {
      add(entries, settings, property.key(), property.read().apply(settings));
    }
    for (Property<Refinement> property : OF_REFINEMENT) {
      add(entries, settings, property.key(), property.read().apply(settings.refinement()));
    }
    return entries;
  }

  private static void add(List<Entry> entries, Settings settings, String key, Object value) {
    boolean idle =
        key.equals("threads")
            || (key.equals("method") && settings.method() == Procedure.PRIMAL_DUAL)
            || key.equals("brightness")
            || (key.equals("strength") && settings.weight().isPresent());
    if (!idle && !value.equals(key.equals("temporal") ? NONE : AUTO)) {
      entries.add(new Entry(key, value));
    } else if (key.equals("max")) {
      entries.add(new Entry(key, NONE));
    }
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
      settings =
          with(settings, word.substring(0, Math.max(0, equals)), word.substring(equals + 1))
              .orElseThrow(() -> new IllegalArgumentException("Unknown key in " + word));
    }
    return settings;
  }

  /**
   * The settings with one more value; empty if the key is none of theirs. A key of a later
   * observation ends in its number, as {@code gain2} does.
   */
  public static Optional<Settings> with(Settings settings, String key, String value) {
    for (Property<Settings> property : OF_SETTINGS) {
      if (property.key().equals(key)) {
        return Optional.of(property.change().apply(settings, value));
      }
    }
    for (Property<Refinement> property : OF_REFINEMENT) {
      if (property.key().equals(key)) {
        return Optional.of(
            settings.withRefinement(property.change().apply(settings.refinement(), value)));
      }
    }
    int end = key.length();
    while (end > 0 && Character.isDigit(key.charAt(end - 1))) {
      end--;
    }
    for (Property<Levels> property : OF_LEVELS) {
      if (property.key().equals(key.substring(0, end))) {
        int k = end == key.length() ? 0 : Integer.parseInt(key.substring(end)) - 1;
        return Optional.of(
            settings.withLevels(k, property.change().apply(settings.levels(k), value)));
      }
    }
    return Optional.empty();
  }
}
