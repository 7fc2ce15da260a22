/** The fitted networks, as {@code src/fitting} defines them and writes their parameters. */
@Internal
package org.resolvent.estimation.network;

import org.resolvent.core.Internal;
