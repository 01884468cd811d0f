/** Finds providers outside OSGi: on the class path or module path, and in a folder of plugins. */
@NullMarked
package org.portham.core.provider.discovery;

import org.jspecify.annotations.NullMarked;
