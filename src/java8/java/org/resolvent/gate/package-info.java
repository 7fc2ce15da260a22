/**
 * The only classes that Fiji, ImageJ or Java load unasked. They are compiled for Java 8, so that an
 * old Java can say what it lacks, and they reach all others by name.
 */
@Internal
package org.resolvent.gate;

import org.resolvent.core.Internal;
