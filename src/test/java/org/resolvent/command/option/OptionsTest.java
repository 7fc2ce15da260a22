package org.resolvent.command.option;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.command.Fixtures;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Words;
import org.resolvent.restore.Regularizer;
import org.scijava.plugin.Parameter;

class OptionsTest {
  private static final class Declared {
    @Parameter(style = "number, auto", min = "0")
    private String weight = "auto";

    @Parameter(style = "number, none")
    private String background = "none";

    @Parameter(min = "1")
    private int iterations = 10;

    @Parameter(style = "positive")
    private double voxelSize = 0.0178;

    @Parameter(choices = {"auto", "tikhonov", "condat-vu"})
    private String kind = "auto";

    @Parameter(style = "number, list, none", min = "150")
    private String wavelength = "none";

    @Parameter private boolean plot = false;

    @Parameter(required = false)
    private ImageArgument mask = ImageArgument.NONE;
  }

  private final Declared fields = new Declared();
  private final Options options = new Options(fields, new Declared(), List.of(), List.of());

  @Test
  void readsTheShellsWords() {
    List<String> words =
        List.of(
            "--WEIGHT",
            "1",
            "--background",
            "-3.5",
            "--plot",
            "--voxel-size=2",
            "--weight",
            "5.0E-5",
            "--kind",
            "Condat_Vu",
            "--wavelength",
            "450, 520",
            "--iterations",
            "2e4");
    Argument.fromShell(words).forEach(options::set);
    assertEquals(OptionalDouble.of(5e-5), Values.number(fields.weight));
    assertEquals(OptionalDouble.of(-3.5), Values.number(fields.background));
    assertEquals(List.of(450.0, 520.0), Values.numbers(fields.wavelength));
    assertEquals("condat-vu", fields.kind);
    assertEquals(20000, fields.iterations);
    assertEquals(2, fields.voxelSize);
    assertTrue(fields.plot);
    assertTrue(fields.mask.isNone());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wieght=1          | did you mean weight?
          iter=1            | did you mean iterations?
          kind=tikonov      | did you mean tikhonov?
          weight=atuo       | did you mean auto?
          weight=0,5        | write 0.5.
          weight=high       | not "high".
          weight=-1         | a number of at least 0 or auto
          weight=NaN        | a number of at least 0 or auto
          weight=1f         | a number of at least 0 or auto
          weight=1e999      | too large
          weight=           | a number of at least 0 or auto
          weight            | weight needs a value
          iterations=2.7    | did you mean 3?
          iterations=1,000  | write 1000.
          iterations=1.000  | write 1000.
          iterations=2,5    | not "2,5".
          weight=1,250      | write 1250 or 1.250.
          iterations=abc    | a whole number of at least 1
          iterations=3e9    | too large
          voxel_size=0      | a number above 0
          wavelength=450,5  | of at least 150
          plot=maybe        | true or false
          mask=[a b         | closing bracket
          """)
  void refusesWithTheNearestValidForm(String macro, String expected) {
    String message =
        assertThrows(BadInputException.class, () -> MacroText.parse(macro).forEach(options::set))
            .getMessage();
    assertTrue(message.contains(expected), message);
  }

  @Test
  void checksValuesThatAScriptPutInTheFields() {
    fields.kind = "TIKHONOV";
    options.check();
    assertEquals("tikhonov", fields.kind);
    fields.iterations = 0;
    assertThrows(BadInputException.class, options::check);
  }

  @ParameterizedTest
  @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG"})
  void ignoresTheLocale(String tag) {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      MacroText.parse("ITERATIONS=1234 KIND=TIKHONOV voxel_size=0.00001234").forEach(options::set);
      assertEquals(
          "iterations=1234 voxel_size=0.00001234 kind=tikhonov",
          MacroText.format(options.changed()));
      assertEquals(Regularizer.TIKHONOV, Words.constant(Regularizer.class, fields.kind));
    } finally {
      Locale.setDefault(before);
    }
  }

  @Property(seed = "5", tries = 500)
  void anyTitleSurvivesMacroAndShell(
      @ForAll
          @net.jqwik.api.constraints.Chars({
            'a', ' ', '[', ']', '\'', '"', '\\', '=', '-', 'é', '\n'
          })
          @net.jqwik.api.constraints.StringLength(max = 8)
          String title) {
    List<Argument> arguments =
        List.of(new Argument("image", title), Argument.bare("plot"), new Argument("psf", title));
    assertEquals(arguments, MacroText.parse(MacroText.format(arguments)));
    assertEquals(arguments, Argument.fromShell(Fixtures.toShell(arguments)));
  }
}
