package org.resolvent.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.resolvent.core.Words;
import org.resolvent.io.ImageSource;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.sampling.Numbers;

/** Holds the optics that a channel is restored with against those that its image states. */
public final class OpticsAudit {
  /** One key's value; {@code stated} is empty if the image has none. */
  private record Value(String key, String used, String stated, boolean agrees) {}

  /** Values that are nearer than this share are the same but for rounding. */
  private static final double SAME = 0.01;

  private final ImageSource image;
  private final StatedOptics stated;
  private final int channel;
  private final Optics used;
  private final List<Value> values = new ArrayList<>();

  /** For a channel of an image. */
  public OpticsAudit(ImageSource image, int channel, Optics used) {
    this.image = image;
    this.channel = channel;
    this.used = used;
    stated = image.metadata().optics();
    StatedChannel own = stated.channel(channel);
    add("na", used.na(), stated.na());
    add("index", used.index(), stated.immersionIndex());
    add("wavelength", used.wavelength(), own.emission());
    String mode =
        own.modality().map(Words::of).orElse(own.mode().isEmpty() ? "" : Words.quoted(own.mode()));
    values.add(
        new Value(
            "modality", Words.of(used.modality()), mode, mode.equals(Words.of(used.modality()))));
    if (used.modality() != Modality.WIDEFIELD) {
      add("excitation", used.excitation(), own.excitation());
    }
    if (used.modality().hasPinhole()) {
      add("pinhole", used.pinhole(), stated.airyUnits(channel, used.na(), used.wavelength()));
    }
  }

  private void add(String key, double value, double inFile) {
    values.add(
        new Value(
            key,
            Numbers.brief(value),
            inFile > 0 ? Numbers.brief(inFile) : "",
            Math.abs(value / inFile - 1) < SAME));
  }

  /** Where each value came from, unless the image states none. */
  public Optional<String> origins() {
    String agreeing = join(Value::agrees);
    String others = join(value -> !value.agrees());
    return agreeing.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "From the image's "
                + stated.origin()
                + ": "
                + agreeing
                + "."
                + (others.isEmpty() ? "" : " As given, or by default: " + others + "."));
  }

  private String join(Predicate<Value> wanted) {
    return values.stream()
        .filter(wanted)
        .map(value -> value.key() + "=" + value.used())
        .collect(Collectors.joining(" "));
  }

  /** A sentence for each conflict, and for a pinhole that had to be converted. */
  public List<String> warnings() {
    String source = "The " + stated.origin() + " of " + image.name();
    List<String> warnings = new ArrayList<>();
    for (Value value : values) {
      if (!value.agrees() && !value.stated().isEmpty()) {
        warnings.add(
            source
                + " states "
                + value.key()
                + " "
                + value.stated()
                + ", but "
                + value.used()
                + " is used.");
      } else if (value.key().equals("pinhole") && stated.magnifiesPinhole(channel)) {
        warnings.add(
            source
                + " gives the pinhole as "
                + Numbers.brief(stated.channel(channel).pinhole())
                + " µm, which is taken as "
                + Numbers.brief(used.pinhole())
                + " Airy units. A scan head magnifies further, so set pinhole if the microscope showed another value.");
      }
    }
    return warnings;
  }
}
