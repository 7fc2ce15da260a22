package org.resolvent.command;

import java.util.List;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.MacroText;
import org.resolvent.command.option.Spelling;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;

/** The commands by their names in the shell. Finding one loads no other, and scans nothing. */
@Internal
public final class Commands {
  /** Every name, in the order of the menu. The command {@code fuse} is {@code FuseCommand}. */
  public static final List<String> NAMES =
      List.of(
          // The restoration commands:
          "deconvolve",
          "denoise",
          "fuse",
          "inpaint",
          "batch",
          "measure",
          // The PSF commands:
          "psf",
          "beads",
          // The experiments:
          "simulate",
          "compare",
          "experiment");

  private Commands() {}

  /** A command with its fixed defaults. An unknown name is refused with the nearest one. */
  public static ResolventCommand create(String name) {
    String plain = Spelling.plain(name);
    if (!NAMES.contains(plain)) {
      throw new BadInputException(
          "There is no command \""
              + name
              + "\": did you mean "
              + Spelling.nearest(name, NAMES)
              + "?");
    }
    String type = Character.toUpperCase(plain.charAt(0)) + plain.substring(1) + "Command";
    try {
      return Class.forName(Commands.class.getPackageName() + "." + type)
          .asSubclass(ResolventCommand.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A command with arguments applied; see {@link Argument#fromShell} and {@link MacroText}. */
  public static ResolventCommand create(String name, List<Argument> arguments) {
    ResolventCommand command = create(name);
    command.apply(arguments);
    return command;
  }
}
