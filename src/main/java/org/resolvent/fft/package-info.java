/** The real Fourier transform, in loops that a stock JVM vectorises. */
package org.resolvent.fft;
