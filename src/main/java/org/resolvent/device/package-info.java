/** The default prior's rounds on an OpenCL device, held to the general solver by a test. */
@Internal
package org.resolvent.device;

import org.resolvent.core.Internal;
