package org.resolvent.command.dialog;

import java.awt.Color;
import java.util.List;

/**
 * What a form needs to know of the image that it is about.
 *
 * @param identity equal only for the same image with the same calibration
 * @param colours one for each channel
 */
public record Subject(
    String identity, List<Color> colours, boolean stack, boolean calibrated, boolean selected) {}
