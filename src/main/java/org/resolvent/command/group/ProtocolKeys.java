package org.resolvent.command.group;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.Argument;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.command.option.KeyGroup;
import org.resolvent.command.option.Protocol;
import org.resolvent.command.option.Trait;
import org.resolvent.command.option.Traits;
import org.resolvent.command.option.Values;
import org.resolvent.io.file.Manifest;
import org.scijava.plugin.Parameter;

/** A {@link Protocol} to read, and one to write. */
public final class ProtocolKeys implements KeyGroup {
  @Parameter(
      label = "Protocol",
      required = false,
      style = "group:Output, open",
      description = "A JSON file of options. A key that is given wins over the file's.")
  @Traits(Trait.PROTOCOL)
  private String protocol = "";

  @Parameter(
      label = "Save protocol as",
      required = false,
      style = "group:Output, save",
      description =
          "A JSON file with the options that were given, but for the images and the results.")
  @Traits(Trait.PROTOCOL)
  private String saveProtocol = "";

  /** The one that is named, if any. */
  public Optional<Protocol> read() {
    return Values.path(protocol).map(Protocol::read);
  }

  /** Adds the file that is read, unless it is saved again, and the one that is written. */
  public Manifest addTo(Manifest files) {
    return files
        .reads(
            Values.path(protocol).filter(file -> !protocol.equals(saveProtocol)).stream().toList())
        .writes("save_protocol", Values.path(saveProtocol));
  }

  /** Refuses arguments that cannot be saved, if that is asked for, and returns what saves them. */
  public Runnable saving(
      String command, List<Argument> given, Host host, BiConsumer<Path, String> write) {
    Optional<Path> file = Values.path(saveProtocol);
    Optional<String> text =
        file.map(
            path ->
                Protocol.of(command, given, name -> host.window(ImageArgument.named(name)))
                    .text(path));
    return () -> file.ifPresent(path -> write.accept(path, text.orElseThrow()));
  }
}
