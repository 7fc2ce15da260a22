/** Float storage in strips, and parallel loops whose results do not depend on the threads. */
package org.resolvent.array;
