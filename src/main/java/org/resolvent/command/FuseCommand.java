package org.resolvent.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.resolvent.command.group.MethodKeys;
import org.resolvent.command.group.ObservationKeys;
import org.resolvent.command.group.TreatKeys;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Options;
import org.resolvent.command.option.Spelling;
import org.resolvent.core.BadInputException;
import org.resolvent.job.request.Input;
import org.resolvent.job.request.Kind;
import org.resolvent.job.request.Request;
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
@SuppressWarnings("unused") // Some fields are read only as options.
public final class FuseCommand extends RestorationCommand {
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
  private Object centrePsf = false;

  // The inputs of the groups, for SciJava.
  @Parameter(required = false)
  private ImageArgument image2, psf2, mask2, image3, psf3, mask3, image4, psf4, mask4;
  @Parameter(required = false)
  private String noise2, sigma2, gain2, offset2, background2, saturation2, brightness2;
  @Parameter(required = false)
  private String noise3, sigma3, gain3, offset3, background3, saturation3, brightness3;
  @Parameter(required = false)
  private String noise4, sigma4, gain4, offset4, background4, saturation4, brightness4;
  @Parameter(required = false)
  private String method, treat;

  private final TreatKeys treatKeys = new TreatKeys();

  private final Map<Integer, ObservationKeys> observations = new TreeMap<>();
  private final Map<Integer, Options> pastTheFourth = new TreeMap<>();

  /** With the fixed defaults. */
  public FuseCommand() {}

  @Override
  List<KeyGroup> keyGroups() {
    return List.of(observation(2), observation(3), observation(4), new MethodKeys(), treatKeys);
  }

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
      int number = Integer.parseInt(key.group(2));
      pastTheFourth.computeIfAbsent(number, n -> new Options(observation(n))).set(argument);
    } else {
      super.undeclared(argument);
    }
  }

  @Override
  List<Argument> arguments() {
    return Stream.concat(Stream.of(options()), pastTheFourth.values().stream())
        .flatMap(keys -> keys.given().stream())
        .toList();
  }

  private ObservationKeys observation(int number) {
    return observations.computeIfAbsent(number, ObservationKeys::new);
  }

  /** The numbers of the observations after the first of which any key is given, in order. */
  private List<Integer> given() {
    return Stream.concat(Stream.of(options()), pastTheFourth.values().stream())
        .flatMap(keys -> keys.all().stream())
        .filter(option -> !option.isDefault())
        .flatMap(option -> option.observation().stream())
        .map(Integer::valueOf)
        .distinct()
        .toList();
  }

  @Override
  protected void check() {
    super.check();
    int expected = 2;
    for (int number : given()) {
      if (number != expected || !observation(number).hasImage()) {
        throw new BadInputException(
            "image"
                + expected
                + " is missing, though keys that end in "
                + number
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
    for (Options keys : pastTheFourth.values()) {
      settings = applied(keys, settings);
    }
    return settings;
  }

  @Override
  Request request(Input first, Host host) {
    List<Input> inputs = new ArrayList<>(List.of(first.withPsfs(host.openAll("psf", psf))));
    given().forEach(number -> inputs.add(observation(number).open(host)));
    return treatKeys.applyTo(new Request(Kind.FUSE, inputs).withCentrePsf((boolean) centrePsf));
  }
}
