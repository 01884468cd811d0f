package org.portham.cli.options;

import java.io.InputStream;
import java.io.OutputStream;

/** The bytes behind {@code -}. The shell has none: its standard input holds its commands. */
public record StandardStreams(InputStream in, OutputStream out) {}
