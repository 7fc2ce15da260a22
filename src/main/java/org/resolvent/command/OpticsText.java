package org.resolvent.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.resolvent.command.option.Values;
import org.resolvent.core.BadInputException;
import org.resolvent.psf.Optics;

/** The checked text of the keys that describe a microscope. */
record OpticsText(
    String na, String wavelength, String excitation, String index, String sampleIndex) {
  /** The optics for each wavelength, with the remaining keys applied by {@code rest}. */
  List<Optics> channels(UnaryOperator<Optics> rest) {
    List<Double> emitted = Values.numbers(wavelength);
    List<Double> exciting = Values.numbers(excitation);
    if (exciting.size() > 1 && exciting.size() != emitted.size()) {
      throw new BadInputException(
          "excitation has "
              + exciting.size()
              + " values and wavelength "
              + emitted.size()
              + ": give as many of each.");
    }
    List<Optics> channels = new ArrayList<>();
    for (double emission : emitted) {
      double aperture = Double.parseDouble(na);
      Optics optics =
          Values.isGiven(index)
              ? Optics.of(aperture, emission, Double.parseDouble(index))
              : Optics.of(aperture, emission);
      if (!exciting.isEmpty()) {
        optics =
            optics.withExcitation(exciting.get(Math.min(channels.size(), exciting.size() - 1)));
      }
      channels.add(
          rest.apply(optics.withSampleIndex(Values.number(sampleIndex).orElse(optics.index()))));
    }
    return channels;
  }
}
