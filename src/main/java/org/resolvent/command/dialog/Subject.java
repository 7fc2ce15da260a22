package org.resolvent.command.dialog;

import java.awt.Color;
import java.util.List;
import org.resolvent.command.option.Argument;

/**
 * What a form needs to know of the image that it is about.
 *
 * @param identity equal only for the same image with the same calibration
 * @param colours one for each channel
 * @param optics the keys that its metadata fills in
 */
public record Subject(
    String identity,
    List<Color> colours,
    boolean stack,
    boolean movie,
    boolean hasPixelSize,
    boolean hasStep,
    boolean selected,
    List<Argument> optics) {}
