/**
 * The way from a channel's images to its result: calibrate, choose the prior, and solve each piece.
 */
@Internal
package org.resolvent.pipeline;

import org.resolvent.core.Internal;
