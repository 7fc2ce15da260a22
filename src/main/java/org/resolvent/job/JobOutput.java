package org.resolvent.job;

import java.util.Optional;
import org.resolvent.io.MemoryImage;
import org.resolvent.job.report.Report;

/**
 * What a job made.
 *
 * @param image the result, unless it went to a file
 */
public record JobOutput(Report report, Optional<MemoryImage> image) {}
