package org.resolvent.command.dialog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.Prefs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.resolvent.command.option.Argument;

class MicroscopesTest {
  @Test
  void oneThatAReleaseSavedOpensWhole() {
    Prefs.set(
        "resolvent.microscope.1", "name=[Oil 63×] na=1.4 wavelength=460,520 modality=confocal");
    try {
      assertEquals(
          new Microscopes.Microscope(
              "Oil 63×",
              List.of(
                  new Argument("na", "1.4"),
                  new Argument("wavelength", "460,520"),
                  new Argument("modality", "confocal"))),
          Microscopes.all().get(0));
    } finally {
      Prefs.set("resolvent.microscope.1", (String) null);
    }
  }
}
