package org.resolvent.command;

import ij.ImagePlus;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resolvent.command.dialog.Previewer;
import org.resolvent.command.fiji.Call;
import org.resolvent.command.fiji.Callee;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Option;
import org.resolvent.command.option.Options;
import org.resolvent.command.option.Protocol;
import org.resolvent.command.option.Values;
import org.resolvent.command.option.WordsOf;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Internal;
import org.scijava.Cancelable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * The base of every command. Its {@link Parameter} fields, and those of its groups, are the one
 * declaration from which the dialog, macro calls, the shell, the help and the option reference all
 * derive.
 *
 * <p>To add a command {@code example}:
 *
 * <ol>
 *   <li>Write the public class {@code ExampleCommand} in this package, with {@code @Plugin(type =
 *       Command.class, headless = true, menuPath = "Plugins>Resolvent>Resolvent Example...",
 *       description = "One sentence.")}.
 *   <li>Declare each key as a field with a label, a description and a non-null initial value, which
 *       is its fixed default. The field {@code pixelSize} is {@code pixel_size} in macros and
 *       {@code --pixel-size} in the shell.
 *   <li>For keys that other commands have too, such as the optics, list their {@link KeyGroup}s.
 *   <li>Implement {@link #execute}, which reaches images, windows and the log through a {@link
 *       Host} alone, declares its files to that before the work, and refuses with a {@link
 *       BadInputException}.
 *   <li>Add its name to {@link Commands} and its line to {@code plugins.config}.
 * </ol>
 *
 * <p>A field is an {@link ImageArgument}, a {@code String}, or an {@code Object} that starts as a
 * {@code boolean}, {@code int}, {@code long} or {@code double} and is one again once it is checked.
 * SciJava would drop or round a script's value that a field of such a type cannot hold. {@code
 * min}, {@code max} and {@code choices} are enforced, and {@link WordsOf} takes the choices from an
 * enum. An empty string or {@link ImageArgument#NONE} is refused unless {@code required = false}.
 * The {@code style} is a comma-separated list of:
 *
 * <ul>
 *   <li>{@code group:Name}: the dialog's tab, if not the first ({@link #firstTab} can override
 *       this);
 *   <li>{@code number} or {@code integer}: a string that holds one, read with {@link Values};
 *       {@code auto} and {@code none} admit those words too, and {@code list} several numbers;
 *   <li>{@code positive}: above 0;
 *   <li>{@code open}, {@code save} or {@code directory}: a string that holds a path.
 * </ul>
 *
 * <p>The annotations {@code Traits} and {@code OnlyFor} tell the dialog when a key applies.
 */
public abstract class ResolventCommand implements Command, Cancelable, Callee {
  @Parameter(type = ItemIO.OUTPUT, required = false, label = "Result")
  private @Nullable ImagePlus result;

  private @Nullable Options options;
  private @Nullable Call call;
  private volatile boolean canceled;
  private volatile @Nullable String cancelReason;

  /** For subclasses. */
  protected ResolventCommand() {}

  /** Does the work. Every field has been checked. */
  protected abstract void execute(Host host);

  /** Refuses values that do not go together. In a dialog, which then stays open, it runs on OK. */
  protected void check() {}

  /** Receives a key that no field declares, and by default refuses it with the nearest one. */
  protected void undeclared(Argument argument) {
    options().set(argument);
  }

  /** The keys of the dialog's first tab, in order, where the declarations' own do not suit. */
  protected List<String> firstTab() {
    return List.of();
  }

  /** The one that its keys name, as far as it is for this command. */
  Optional<Protocol> protocol() {
    return Optional.empty();
  }

  /** All that it was given, with the keys that no field declares. */
  List<Argument> arguments() {
    return options().given();
  }

  /** The groups whose keys it takes besides its own. */
  List<KeyGroup> keyGroups() {
    return List.of();
  }

  @Override
  @Internal
  public Optional<Previewer> previewer(Supplier<Host> hosts) {
    return Optional.empty();
  }

  @Override
  @Internal
  public final String name() {
    return getClass().getSimpleName().replace("Command", "").toLowerCase(Locale.ROOT);
  }

  @Override
  @Internal
  public final String label() {
    String path = getClass().getAnnotation(Plugin.class).menuPath();
    return path.substring(path.lastIndexOf('>') + 1).strip();
  }

  @Override
  @Internal
  public final String summary() {
    return getClass().getAnnotation(Plugin.class).description();
  }

  @Override
  @Internal
  public final Options options() {
    if (options == null) {
      options = new Options(this, fresh(), allGroups(), firstTab());
    }
    return options;
  }

  @Override
  @Internal
  public final Options freshOptions() {
    return fresh().options();
  }

  @Override
  @Internal
  public final Callee another() {
    return fresh();
  }

  /** With those that a superclass adds. */
  List<KeyGroup> allGroups() {
    return keyGroups();
  }

  private ResolventCommand fresh() {
    try {
      return getClass().getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  @Internal
  public final void apply(List<Argument> arguments) {
    for (Argument argument : arguments) {
      if (options().find(argument.key()).isPresent()) {
        options().set(argument);
      } else {
        undeclared(argument);
      }
    }
  }

  /** Refuses missing, invalid and conflicting values. */
  @Internal
  public final void validate() {
    options().takeInputs();
    protocol().ifPresent(this::follow);
    options().check();
    check();
  }

  private void follow(Protocol protocol) {
    try {
      apply(protocol.under(arguments(), options()));
    } catch (BadInputException refusal) {
      throw new BadInputException("In the protocol: " + refusal.getMessage(), refusal);
    }
  }

  @Override
  @Internal
  public final void runOn(Host host) {
    validate();
    try {
      execute(host);
    } catch (ArithmeticException overflow) {
      // With ordinary numbers it is a defect.
      Option cause =
          options().all().stream()
              .filter(Option::isExtreme)
              .findFirst()
              .orElseThrow(() -> overflow);
      throw new BadInputException(
          cause.key() + " is too large or too small to compute with: correct it, or leave it out.",
          overflow);
    }
  }

  /** Runs inside ImageJ: from the menu, a macro or SciJava's {@code CommandService}. */
  @Override
  public final void run() {
    Objects.requireNonNullElseGet(call, Call::direct).run(this);
  }

  /** Says how the next run inside ImageJ was called. */
  @Internal
  public final void setCall(Call value) {
    call = value;
  }

  @Override
  @Internal
  public final void setResult(ImagePlus image) {
    result = image;
  }

  /** The image that the last run inside ImageJ made, unless it went to a file. */
  @Override
  public final Optional<ImagePlus> result() {
    return Optional.ofNullable(result);
  }

  @Override
  public final boolean isCanceled() {
    return canceled;
  }

  @Override
  public final void cancel(@Nullable String reason) {
    cancelReason = reason;
    canceled = true;
  }

  @Override
  public final @Nullable String getCancelReason() {
    return cancelReason;
  }
}
