/** MATLAB and Octave scripts, which are followed as far as they are understood and never run. */
@NullMarked
package org.portham.formats.script;

import org.jspecify.annotations.NullMarked;
