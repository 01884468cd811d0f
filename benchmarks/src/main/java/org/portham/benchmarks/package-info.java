/** JMH benchmarks of the kernels, and the warm timings that {@code benchmarks/run} asks for. */
@NullMarked
package org.portham.benchmarks;

import org.jspecify.annotations.NullMarked;
