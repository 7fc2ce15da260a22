package org.resolvent.command.fiji;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.command.Commands;
import org.resolvent.command.option.MacroText;

class RecordedCallTest {
  @ParameterizedTest
  @CsvSource({
    "deconvolve, image=active.tif psf=psf.tif, psf=psf.tif",
    "deconvolve, image=other.tif psf=active.tif, image=other.tif psf=active.tif",
    "denoise, image=active.tif, strength=1",
    "beads, image=active.tif, diameter=none",
    "experiment, image=active.tif, image=active.tif"
  })
  void theActiveImageGoesUnnamedWhereThatMeansTheSame(String name, String given, String recorded) {
    assertEquals(
        recorded,
        MacroText.format(
            RecordedCall.arguments(
                Commands.create(name, MacroText.parse(given)).options(),
                Optional.of("active.tif"))));
  }
}
