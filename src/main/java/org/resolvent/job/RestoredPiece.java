package org.resolvent.job;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/**
 * The result for a {@link Piece}.
 *
 * @param image covers the piece's context
 */
public record RestoredPiece(RandomAccessibleInterval<FloatType> image, RunRecord outcome) {}
