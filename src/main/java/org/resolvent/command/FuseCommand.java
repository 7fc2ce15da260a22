package org.resolvent.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Options;
import org.resolvent.command.option.Spelling;
import org.resolvent.core.BadInputException;
import org.resolvent.job.Input;
import org.resolvent.job.Keys;
import org.resolvent.job.Kind;
import org.resolvent.job.Request;
import org.resolvent.restore.Settings;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Restores one scene from several observations, each with its own blur and noise. */
@Plugin(
    type = Command.class,
    headless = true,
    menuPath = "Plugins>Resolvent>Resolvent Fuse...",
    description =
        "Makes one image from several registered images of a scene, each with its own PSF or none.")
public final class FuseCommand extends FurtherObservations {
  private static final Pattern NUMBERED = Pattern.compile("([a-z]+)([5-9]|[1-9][0-9]{1,3})");

  @Parameter(
      label = "PSF",
      required = false,
      description =
          "The first image's PSF; none for no blur. Macros and the shell go on past the fourth image with image5, psf5, sigma5 and so on.")
  private ImageArgument psf = ImageArgument.NONE;

  @Parameter(
      label = "Centre the PSFs",
      style = "group:Solver",
      description = "Moves each PSF to the middle of its image, so that the result is not shifted.")
  private boolean centrePsf = false;

  /** By number, each observation past the fourth, held as the second one of a spare command. */
  private final Map<Integer, FuseCommand> spares = new TreeMap<>();

  /** With the fixed defaults. */
  public FuseCommand() {}

  @Override
  protected List<String> firstTab() {
    return List.of(
        "image",
        "whole_image",
        "psf",
        "image2",
        "psf2",
        "image3",
        "psf3",
        "image4",
        "psf4",
        "strength");
  }

  @Override
  protected void undeclared(Argument argument) {
    Matcher key = NUMBERED.matcher(Spelling.plain(argument.key()));
    if (key.matches() && options().find(key.group(1) + 2).isPresent()) {
      FuseCommand spare =
          spares.computeIfAbsent(Integer.valueOf(key.group(2)), n -> new FuseCommand());
      Options.set(spare.options().get(key.group(1) + 2), argument);
    } else {
      super.undeclared(argument);
    }
  }

  /** By number, the observations after the first of which any key is given. */
  private Map<Integer, Observed> further() {
    Map<Integer, Observed> all = new TreeMap<>();
    for (int number = 2; number <= 4; number++) {
      if (!given(number).isEmpty()) {
        all.put(number, secondToFourth().get(number - 2));
      }
    }
    spares.forEach(
        (number, spare) -> {
          if (!spare.given(2).isEmpty()) {
            all.put(number, spare.secondToFourth().get(0));
          }
        });
    return all;
  }

  /** The keys of one observation that are not at their defaults. */
  private List<Option> given(int number) {
    return options().all().stream()
        .filter(option -> option.key().endsWith("" + number) && !option.isDefault())
        .toList();
  }

  @Override
  protected void check() {
    super.check();
    int expected = 2;
    for (Map.Entry<Integer, Observed> entry : further().entrySet()) {
      if (entry.getKey() != expected || entry.getValue().image().isNone()) {
        throw new BadInputException(
            "image"
                + expected
                + " is missing, though keys that end in "
                + entry.getKey()
                + " are given: number the images without a gap.");
      }
      expected++;
    }
    if (expected == 2) {
      throw new BadInputException(
          "image2 is missing: give a second image, or use deconvolve or denoise.");
    }
  }

  @Override
  protected Settings settings(Host host) {
    Settings settings = super.settings(host);
    for (Map.Entry<Integer, FuseCommand> spare : spares.entrySet()) {
      for (Option option : spare.getValue().given(2)) {
        settings =
            Keys.with(settings, option.key().replace("2", "" + spare.getKey()), option.text())
                .orElse(settings);
      }
    }
    return settings;
  }

  @Override
  Request request(Input first, Host host) {
    List<Input> inputs = new ArrayList<>(List.of(first.withPsfs(host.openAll("psf", psf))));
    further()
        .forEach(
            (number, keys) ->
                inputs.add(
                    new Input(
                        host.open("image" + number, keys.image()),
                        host.openAll("psf" + number, keys.psf()),
                        List.of(),
                        host.openIfGiven("mask" + number, keys.mask()))));
    return new Request(Kind.FUSE, inputs).withCentrePsf(centrePsf);
  }
}
