package org.portham.api;

/** The frequencies between two edges in rad/s, either of which may be infinite. */
public record Band(double from, double to) {}
