package org.resolvent.command.fiji;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resolvent.command.dialog.Subject;
import org.resolvent.command.option.Argument;
import org.resolvent.core.Words;
import org.resolvent.io.ImageSource;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.job.optics.GivenOptics;
import org.resolvent.job.optics.Sectioning;
import org.resolvent.psf.Modality;
import org.resolvent.psf.sampling.Numbers;

/** The optics that an image states, as the values of a dialog's fields. */
final class StatedKeys {
  private static final String FILE = "from the file";

  private StatedKeys() {}

  /**
   * Where the channels differ and a dialog has one field, it shows that of the first that is
   * restored.
   */
  static List<Subject.Known> of(ImageSource image) {
    StatedOptics stated = image.metadata().optics();
    List<StatedChannel> channels = stated.channels();
    List<Integer> dyed =
        IntStream.range(0, image.layout().channels())
            .filter(c -> !stated.channel(c).isTransmitted())
            .boxed()
            .toList();
    int first = dyed.isEmpty() ? 0 : dyed.get(0);
    List<Subject.Known> keys = new ArrayList<>();
    add(keys, "na", DoubleStream.of(stated.na()));
    add(keys, "index", DoubleStream.of(stated.immersionIndex()));
    add(keys, "sheet_na", DoubleStream.of(stated.sheetNa()));
    add(keys, "wavelength", channels.stream().mapToDouble(GivenOptics::emissionOf));
    if (dyed.stream().anyMatch(c -> !(stated.channel(c).emission() > 0))) {
      keys.replaceAll(
          key ->
              key.argument().key().equals("wavelength")
                  ? new Subject.Known(key.argument(), "partly assumed")
                  : key);
    }
    stated
        .channel(first)
        .modality()
        .filter(modality -> channels.stream().noneMatch(StatedChannel::isSted))
        .or(
            () ->
                image
                    .voxelSize()
                    .filter(voxel -> channels.stream().noneMatch(StatedChannel::isSted))
                    .filter(voxel -> Sectioning.of(image, dyed, voxel) == Sectioning.SECTIONED)
                    .map(voxel -> Modality.CONFOCAL))
        .ifPresent(
            modality ->
                keys.add(
                    new Subject.Known(
                        new Argument("modality", Words.of(modality)),
                        stated.channel(first).modality().isPresent() ? FILE : "from the image")));
    add(keys, "excitation", channels.stream().mapToDouble(StatedChannel::excitation));
    add(
        keys,
        "pinhole",
        DoubleStream.of(
            stated.airyUnits(first, stated.na(), GivenOptics.emissionOf(stated.channel(first)))));
    return keys;
  }

  private static void add(List<Subject.Known> keys, String key, DoubleStream numbers) {
    double[] values = numbers.toArray();
    if (values.length > 0 && Arrays.stream(values).allMatch(value -> value > 0)) {
      keys.add(
          new Subject.Known(
              new Argument(
                  key,
                  Arrays.stream(values).mapToObj(Numbers::brief).collect(Collectors.joining(","))),
              FILE));
    }
  }
}
