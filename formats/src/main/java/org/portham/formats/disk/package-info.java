/** Files and folders that are written whole or not at all, and their faults. */
@NullMarked
package org.portham.formats.disk;

import org.jspecify.annotations.NullMarked;
