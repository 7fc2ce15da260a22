package org.resolvent.job.request;

/** A channel and a frame, counted from 0. */
public record Position(int channel, int frame) {}
