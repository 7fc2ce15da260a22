package org.resolvent.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Options;
import org.resolvent.command.option.Trait;
import org.resolvent.core.Words;
import org.resolvent.job.request.Keys;
import org.resolvent.restore.Levels;
import org.resolvent.restore.Refinement;
import org.resolvent.restore.Settings;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.util.Types;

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
                        .formatted(
                            Commands.create(name).label(),
                            org.resolvent.gate.MenuEntry.class.getName(),
                            name))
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
  void everyValueOfTheSettingsIsAKeyThatReachesThem() {
    Settings all =
        Keys.parse(
            "noise=mixed sigma=2.5 gain=3.0 offset=-1.0 background=7.0 saturation=none brightness2=2.0 regularizer=sparse-hessian weight=0.1 strength=3.0 delta=4.0 sparsity=0.5 aspect=0.25 max=99.0 boundary=periodic algorithm=loris-verhoeven metric=diagonal iterations=9 tolerance=0.01");
    List<Argument> arguments =
        Keys.of(all, 2).stream()
            .map(entry -> new Argument(entry.key(), entry.value().toString()))
            .toList();
    assertEquals(
        Keys.text(all, 2),
        Keys.text(((FuseCommand) Commands.create("fuse", arguments)).settings(new Host()), 2));
    for (Class<?> type : List.of(Settings.class, Levels.class, Refinement.class)) {
      Options options = Commands.create(type == Levels.class ? "fuse" : "deconvolve").options();
      for (java.lang.reflect.Field field : type.getDeclaredFields()) {
        String key = Words.key(field.getName()) + (type == Levels.class ? "2" : "");
        boolean value =
            !java.lang.reflect.Modifier.isStatic(field.getModifiers())
                && field.getType() != List.class
                && field.getType() != Refinement.class;
        assertEquals(value, options.find(key).isPresent(), key);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void sciJavaHasAnInputOfTheRightTypeForEachKeyAndNoOther(String name) {
    ResolventCommand command = Commands.create(name);
    Map<String, Class<?>> inputs = new TreeMap<>();
    new CommandInfo(command.getClass())
        .inputs()
        .forEach(input -> inputs.put(Words.key(input.getName()), Types.box(input.getType())));
    Map<String, Class<?>> keys = new TreeMap<>();
    for (Option option : command.options().all()) {
      // SciJava would drop or round what a number or a boolean cannot hold.
      boolean lossy = option.value() instanceof Number || option.value() instanceof Boolean;
      keys.put(option.key(), lossy ? Object.class : option.value().getClass());
    }
    assertEquals(keys, inputs);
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

  @ParameterizedTest
  @MethodSource("names")
  void conditionsNameKeysAndWordsThatExist(String name) {
    Options options = Commands.create(name).options();
    for (Option option : options.all()) {
      option
          .condition()
          .ifPresent(
              condition ->
                  assertTrue(
                      options.get(condition.key()).words().containsAll(List.of(condition.is())),
                      option.key()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"deconvolve", "fuse", "beads", "compare"})
  void whatIsInGreyLevelsStaysWithItsImage(String name) {
    for (Option option : Commands.create(name).options().all()) {
      assertTrue(
          option.has(Trait.PER_IMAGE) || !option.label().contains("grey levels"), option.key());
    }
  }
}
