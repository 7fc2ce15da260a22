/** Linear operators with their adjoints, norms and bounds. */
package org.resolvent.operator;
