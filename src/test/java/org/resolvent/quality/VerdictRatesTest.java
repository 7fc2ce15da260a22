package org.resolvent.quality;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictRatesTest {
  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "2003, bright haze from outside the field",
    "2040, a misfit that shows only in blocks",
    "2041, a plane with too wide a PSF",
    "2057, dim blobs that noise makes look narrow"
  })
  void onlyTheSpoiltTwinIsDoubted(long number, String kind) {
    VerdictRates.Twins twins = VerdictRates.number(number);
    assertFalse(twins.sound().doubted(), twins.sound().toString());
    assertTrue(twins.spoilt().doubted(), kind);
  }
}
