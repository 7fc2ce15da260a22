package org.resolvent.batch;

import java.nio.file.Path;
import org.resolvent.io.Checksum;
import org.resolvent.job.report.Report;

/**
 * A result that is whole, and about to get its name.
 *
 * @param content its {@link Checksum}
 */
record Draft(Path path, long content, Report report) {}
