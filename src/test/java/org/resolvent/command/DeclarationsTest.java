package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Options;
import org.resolvent.command.option.Values;
import org.resolvent.operator.Boundary;
import org.resolvent.psf.Modality;
import org.resolvent.psf.PsfModel;
import org.resolvent.restore.NoiseModel;
import org.resolvent.restore.Regularizer;
import org.resolvent.solver.Algorithm;
import org.resolvent.solver.MetricKind;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;

class DeclarationsTest {
  static List<String> names() {
    return Commands.NAMES;
  }

  @Test
  void sciJavaAndPluginsConfigListEveryCommand() throws IOException {
    try (Context context = new Context(CommandService.class)) {
      List<CommandInfo> found =
          context.service(CommandService.class).getCommands().stream()
              .filter(info -> info.getClassName().startsWith("org.resolvent."))
              .toList();
      assertEquals(
          names().stream()
              .map(name -> Commands.create(name).getClass().getName())
              .sorted()
              .toList(),
          found.stream().map(CommandInfo::getClassName).sorted().toList());
      for (CommandInfo info : found) {
        assertEquals(List.of(), info.getProblems());
        assertTrue(info.canRunHeadless(), info.getClassName());
        assertTrue(
            info.getMenuPath().getMenuString().startsWith("Plugins > Resolvent > Resolvent "));
      }
    }
    assertEquals(
        names().stream()
            .map(
                name ->
                    "Plugins>Resolvent, \"%s\", %s(\"%s\")"
                        .formatted(Commands.create(name).label(), Bridge.class.getName(), name))
            .sorted()
            .toList(),
        Files.readAllLines(Path.of("plugins-config/plugins.config")).stream()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .sorted()
            .toList());
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyKeyIsExplainedAndAcceptsItsDefault(String name) {
    ResolventCommand command = Commands.create(name);
    assertTrue(command.summary().endsWith("."));
    for (Option option : command.options().all()) {
      assertFalse(option.label().isBlank(), option.key());
      assertTrue(option.description().endsWith("."), option.key());
      option.set(option.defaultText());
      assertTrue(option.isDefault(), option.key());
    }
  }

  @Test
  void choicesNameEveryConstant() {
    Map<String, Enum<?>[]> constants =
        Map.of(
            "noise",
            NoiseModel.values(),
            "regularizer",
            Regularizer.values(),
            "boundary",
            Boundary.values(),
            "algorithm",
            Algorithm.values(),
            "metric",
            MetricKind.values(),
            "modality",
            Modality.values(),
            "model",
            PsfModel.values());
    Options options = new DeconvolveCommand().options();
    constants.forEach(
        (key, values) ->
            assertEquals(
                Stream.of(values).map(Values::word).filter(Values::isGiven).sorted().toList(),
                options.get(key).words().stream().filter(Values::isGiven).sorted().toList()));
  }

  @Test
  void furtherObservationsTakeTheValuesOfTheFirst() {
    Options options = new FuseCommand().options();
    for (String key :
        List.of("psf", "mask", "noise", "sigma", "gain", "offset", "background", "saturation")) {
      for (int number = 2; number <= 4; number++) {
        assertEquals(options.get(key).accepted(), options.get(key + number).accepted());
      }
    }
  }
}
