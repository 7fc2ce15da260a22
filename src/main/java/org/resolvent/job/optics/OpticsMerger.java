package org.resolvent.job.optics;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.resolvent.core.Words;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;

/** Takes each value of one channel from the user, or else from the file, or else as usual. */
final class OpticsMerger {
  private final GivenOptics given;
  private final double wavelength;
  private final double excitation;
  private final List<UsedOptics.Value> values = new ArrayList<>();

  /** With the entries of the given lists that are this channel's, or NaN. */
  OpticsMerger(GivenOptics given, double wavelength, double excitation) {
    this.given = given;
    this.wavelength = wavelength;
    this.excitation = excitation;
  }

  UsedOptics over(StatedOptics stated, int channel, boolean sectioned) {
    StatedChannel own = stated.channel(channel);
    Modality modality = modality(own, sectioned);
    double na = pick("na", given.na(), stated.na(), Double.NaN);
    double emission = pick("wavelength", wavelength, own.emission(), GivenOptics.emissionOf(own));
    Optics usual =
        (given.index() > 0 ? Optics.of(na, emission, given.index()) : Optics.of(na, emission))
            .withModality(modality);
    // A given value may show that the file's partner to it is wrong.
    double index = given.na() > stated.immersionIndex() ? Double.NaN : stated.immersionIndex();
    Optics optics = usual.withIndex(pick("index", given.index(), index, usual.index()));
    if (modality != Modality.WIDEFIELD) {
      boolean possible =
          modality == Modality.TWO_PHOTON
              ? own.excitation() > emission
              : own.excitation() <= emission;
      optics =
          optics.withExcitation(
              pick(
                  "excitation",
                  excitation,
                  possible ? own.excitation() : Double.NaN,
                  usual.excitation()));
    } else if (excitation > 0) {
      optics = optics.withExcitation(excitation);
    }
    if (modality.hasPinhole()) {
      optics =
          optics.withPinhole(
              pick(
                  "pinhole",
                  given.pinhole(),
                  stated.airyUnits(channel, na, emission),
                  usual.pinhole()));
    } else if (given.pinhole() >= 0) {
      optics = optics.withPinhole(given.pinhole());
    }
    return new UsedOptics(withRest(optics, stated.sheetNa()), List.copyOf(values));
  }

  private Modality modality(StatedChannel stated, boolean sectioned) {
    Optional<Modality> named = Optional.ofNullable(given.modality());
    Optional<Modality> known = named.or(stated::modality);
    Modality used = known.orElse(sectioned ? Modality.CONFOCAL : Modality.WIDEFIELD);
    UsedOptics.Origin origin =
        known.isEmpty() && sectioned
            ? UsedOptics.Origin.IMAGE
            : UsedOptics.Origin.of(named.isPresent(), known.isPresent());
    values.add(new UsedOptics.Value("modality", Words.of(used), origin));
    return used;
  }

  private Optics withRest(Optics optics, double statedSheet) {
    GivenOptics.Rest rest = given.rest();
    double sheet = rest.sheetNa() > 0 ? rest.sheetNa() : optics.sheetNa();
    if (optics.modality() == Modality.LIGHT_SHEET) {
      sheet = pick("sheet_na", rest.sheetNa(), statedSheet, sheet);
    } else if (optics.modality() == Modality.SPINNING_DISC) {
      pick(
          "pinhole_spacing",
          rest.pinholeSpacing() == optics.pinholeSpacing() ? Double.NaN : rest.pinholeSpacing(),
          Double.NaN,
          optics.pinholeSpacing());
    }
    return optics
        .withSampleIndex(pick("sample_index", rest.sampleIndex(), Double.NaN, optics.index()))
        .withModel(rest.model())
        .withDepth(pick("depth", rest.depth() == 0 ? Double.NaN : rest.depth(), Double.NaN, 0))
        .withPinholeSpacing(rest.pinholeSpacing())
        .withSheetNa(sheet);
  }

  private double pick(String key, double named, double stated, double usual) {
    double value = !Double.isNaN(named) ? named : stated > 0 ? stated : usual;
    values.add(
        new UsedOptics.Value(key, value, UsedOptics.Origin.of(!Double.isNaN(named), stated > 0)));
    return value;
  }
}
