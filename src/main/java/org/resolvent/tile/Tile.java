package org.resolvent.tile;

import org.resolvent.array.Window;

/**
 * One piece of a volume, in the coordinates of the image.
 *
 * @param core its own voxels; the cores of all tiles make up the region
 * @param kept the core, and the rim in which it is blended with its neighbours
 * @param context what is read and solved: the core and its margins. With periodic boundaries it may
 *     reach outside the image
 */
public record Tile(Window core, Window kept, Window context) {}
