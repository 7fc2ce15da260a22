package org.resolvent.command;

import java.util.Optional;
import org.resolvent.array.Shape;
import org.resolvent.command.host.Host;
import org.resolvent.command.option.ImageArgument;
import org.resolvent.io.ImageSource;
import org.resolvent.io.Layout;
import org.resolvent.io.MemoryImage;
import org.resolvent.io.Metadata;

/** Opens PSFs and masks as the real host does, and a stand-in for the files of a batch. */
final class StandIn extends Host {
  static final String ANY_IMAGE = "(each file)";

  private final Host real;

  StandIn(Host real) {
    this.real = real;
  }

  @Override
  public Optional<ImageSource> window(ImageArgument argument) {
    return argument.toString().equals(ANY_IMAGE)
        ? Optional.of(new MemoryImage("files", Layout.of(Shape.of(1, 1)), Metadata.NONE))
        : real.window(argument);
  }

  @Override
  public boolean hasWindows() {
    return real.hasWindows();
  }

  @Override
  public int threads() {
    return real.threads();
  }

  @Override
  public void warning(String sentence) {
    real.warning(sentence);
  }
}
