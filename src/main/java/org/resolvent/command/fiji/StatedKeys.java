package org.resolvent.command.fiji;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resolvent.command.option.Argument;
import org.resolvent.core.Words;
import org.resolvent.io.ImageSource;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.psf.Modality;
import org.resolvent.psf.sampling.Numbers;

/** The optics that an image states, as the values of a dialog's fields. */
final class StatedKeys {
  private StatedKeys() {}

  /** The modality is left out unless all channels have the same. */
  static List<Argument> of(ImageSource image) {
    StatedOptics stated = image.metadata().optics();
    List<StatedChannel> channels = stated.channels();
    List<Argument> keys = new ArrayList<>();
    add(keys, "na", DoubleStream.of(stated.na()));
    add(keys, "index", DoubleStream.of(stated.immersionIndex()));
    add(keys, "wavelength", channels.stream().mapToDouble(StatedChannel::emission));
    List<Optional<Modality>> kinds =
        channels.stream().map(StatedChannel::modality).distinct().toList();
    if (kinds.size() == 1 && kinds.get(0).isPresent()) {
      keys.add(new Argument("modality", Words.of(kinds.get(0).get())));
      add(keys, "excitation", channels.stream().mapToDouble(StatedChannel::excitation));
      // One pinhole has fewer Airy units at each longer wavelength, and the dialog has one field.
      double airyUnits =
          IntStream.range(0, channels.size())
              .mapToDouble(c -> stated.airyUnits(c, stated.na(), channels.get(c).emission()))
              .average()
              .orElseThrow();
      add(keys, "pinhole", DoubleStream.of(airyUnits));
    }
    return keys;
  }

  private static void add(List<Argument> keys, String key, DoubleStream numbers) {
    double[] values = numbers.toArray();
    if (values.length > 0 && Arrays.stream(values).allMatch(value -> value > 0)) {
      keys.add(
          new Argument(
              key,
              Arrays.stream(values).mapToObj(Numbers::brief).collect(Collectors.joining(","))));
    }
  }
}
