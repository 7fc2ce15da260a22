package org.resolvent.command.dialog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.command.Commands;
import org.resolvent.command.option.Option;

class WordingTest {
  private static final List<Option> OPTIONS = Commands.create("deconvolve").options().all();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      na must be a number. | “Numerical aperture” must be a number.
      Give either psf, or na and wavelength. | Give either “PSF”, or “Numerical aperture” and “Dye or emission”.
      The image states none: give pixel_size and z_step. | The image states none: give “Pixel size” and “Z step”.
      Try strength=3, or a higher weight. | Try “Smoothing strength”=3, or a higher weight.
      Removes blur and noise from an image. | Removes blur and noise from an image.
      psf.tif and z_step/na are not "z_step". | psf.tif and z_step/na are not "z_step".
      """)
  void keysBecomeLabelsAndNothingElseDoes(String sentence, String expected) {
    assertEquals(expected, Wording.withLabels(sentence, OPTIONS));
  }
}
