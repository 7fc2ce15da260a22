package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.command.option.Option;
import org.resolvent.core.BadInputException;
import org.resolvent.image.Volumes;
import org.resolvent.io.ImageSource;

/** Every pair of option values meets in some run, and each run is finite or refused. */
class PairwiseTest {
  private static final Shape SHAPE = new Shape(12, 10, 3);
  private static final String COMMON =
      """
      strength 1 0.01 100
      noise auto gaussian poisson mixed impulse
      sigma auto 0.001 50
      gain auto 0.01 30
      offset auto -20 60
      background auto none -5 500
      saturation auto none 120
      regularizer auto tv huber hessian roughness steered tgv sparse-hessian tikhonov guided adaptive
      weight auto 0 1e-6 1000
      delta auto 0.001
      sparsity auto 0 10
      aspect auto 0 3
      max none 100
      boundary open periodic
      algorithm auto condat-vu loris-verhoeven
      metric auto scalar diagonal fourier
      iterations 1 12
      tolerance auto 0 0.5
      threads 1 3
      skip_padding auto yes no
      fix_flicker auto yes no
      follow_background auto yes no
      follow_offset auto yes no
      keep_light auto yes no
      split_haze auto yes no
      tile auto 8
      mask none mask.tif
      plot false true
      residual false true
      iterates false true
      """;
  private static final Map<String, String> OWN =
      Map.of(
          "deconvolve", "psf psf.tif\ncentre_psf false true\ntemporal none auto",
          "denoise", "temporal none auto",
          "inpaint", "",
          "fuse",
              """
              image2 second.tif
              psf none psf.tif
              psf2 none psf.tif
              mask2 none mask.tif
              noise2 auto gaussian poisson mixed impulse
              sigma2 auto 3
              background2 auto none 20
              brightness2 auto 0.1
              """);

  private record Pair(Argument first, Argument second) {}

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"deconvolve", "denoise", "fuse", "inpaint"})
  void everyPairIsFiniteOrRefused(String command) {
    Fixtures.save(Fixtures.scene(SHAPE, 1), folder.resolve("image.tif"));
    Fixtures.save(Fixtures.scene(SHAPE, 2), folder.resolve("second.tif"));
    Fixtures.save(Fixtures.psf(), folder.resolve("psf.tif"));
    Fixtures.save(Volume.of(SHAPE, (x, y, z) -> (x + 2 * y + z) % 7), folder.resolve("mask.tif"));
    List<List<Argument>> factors =
        ("image image.tif\n" + COMMON + OWN.get(command)).lines().map(this::factor).toList();
    for (Option option : Commands.create(command).options().all()) {
      factors.stream()
          .filter(
              values ->
                  values.get(0).key().equals(option.key()) && option.kind() == Option.Kind.CHOICE)
          .forEach(
              values ->
                  assertEquals(
                      Set.copyOf(option.words()),
                      values.stream().map(Argument::value).collect(Collectors.toSet())));
    }
    Set<Pair> open =
        new java.util.LinkedHashSet<>(pairs(factors.stream().flatMap(List::stream).toList()));
    int all = open.size();
    Random random = new Random(7);
    List<String> defects = new ArrayList<>();
    // A refusal hides the other pairs of its run, so each gets further tries before it counts.
    Map<Pair, Integer> refusals = new HashMap<>();
    int refused = 0;
    while (!open.isEmpty()) {
      List<Argument> row = row(factors, open, random);
      if (run(command, row, defects)) {
        pairs(row).forEach(open::remove);
      } else if (refusals.merge(open.iterator().next(), 1, Integer::sum) == 4) {
        open.remove(open.iterator().next());
        refused++;
      }
    }
    assertEquals(List.of(), defects);
    assertTrue(refused < all / 50, refused + " of " + all + " pairs were only ever refused");
  }

  private List<Argument> factor(String line) {
    List<String> words = List.of(line.split(" "));
    return words.stream()
        .skip(1)
        .map(
            value ->
                new Argument(
                    words.get(0),
                    value.endsWith(".tif") ? folder.resolve(value).toString() : value))
        .toList();
  }

  private static List<Pair> pairs(List<Argument> values) {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      for (int j = i + 1; j < values.size(); j++) {
        if (!values.get(i).key().equals(values.get(j).key())) {
          pairs.add(new Pair(values.get(i), values.get(j)));
        }
      }
    }
    return pairs;
  }

  /** The first open pair, and for each other key a value that meets the most open pairs. */
  private static List<Argument> row(List<List<Argument>> factors, Set<Pair> open, Random random) {
    Pair seed = open.iterator().next();
    List<Argument> row = new ArrayList<>();
    for (List<Argument> factor : factors) {
      List<Argument> values = new ArrayList<>(factor);
      if (factor.contains(seed.first()) || factor.contains(seed.second())) {
        values.retainAll(List.of(seed.first(), seed.second()));
      }
      Collections.shuffle(values, random);
      row.add(
          random.nextInt(4) == 0
              ? values.get(0)
              : Collections.max(
                  values,
                  Comparator.comparingLong(
                      value ->
                          row.stream()
                              .filter(earlier -> open.contains(new Pair(earlier, value)))
                              .count())));
    }
    return row;
  }

  /** Returns false for a refusal. */
  private boolean run(String command, List<Argument> row, List<String> defects) {
    String call = command + " " + MacroText.format(row).replace(folder.toString(), "");
    List<ImageSource> shown = new ArrayList<>();
    try (Host host =
        new Host() {
          @Override
          public boolean hasWindows() {
            return true;
          }

          @Override
          public void show(ImageSource image, String title, String info) {
            shown.add(image);
          }
        }) {
      Commands.create(command, row).runOn(host);
    } catch (BadInputException refusal) {
      String sentence = refusal.getMessage();
      if (!sentence.endsWith(".") || sentence.contains("NaN") || sentence.contains("\n")) {
        defects.add(call + ": " + sentence + "\n");
      }
      return false;
    } catch (RuntimeException e) {
      defects.add(
          call + ": " + e + " at " + Arrays.stream(e.getStackTrace()).limit(3).toList() + "\n");
      return true;
    }
    assertFalse(shown.isEmpty(), call);
    if (!shown.stream()
        .allMatch(
            image ->
                Double.isFinite(
                    Volumes.read(image.volume(0, image.layout().frames() - 1)).sum()))) {
      defects.add(call + ": not finite\n");
    }
    return true;
  }
}
