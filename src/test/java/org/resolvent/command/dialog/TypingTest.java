package org.resolvent.command.dialog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.command.DeconvolveCommand;

class TypingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "wavelength|461 nm|461",
        "wavelength|0.52 µm|520",
        "wavelength|Alexa Fluor 647|670",
        "wavelength|460,520|460,520",
        "pixel_size|0,13 um|130",
        "depth|2000 nm|2.000",
        "na|1,45|1.45",
        "index|1,515|1.515",
        "iterations|1,000|1,000",
        "strength|2 nm|2 nm"
      })
  void takesUnitsDyesAndCommas(String key, String typed, String plain) {
    assertEquals(plain, Typing.plain(new DeconvolveCommand().options().get(key), typed));
  }
}
