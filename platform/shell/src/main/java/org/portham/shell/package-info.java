/** The program around the framework. It sees Portham only as bundles and services. */
@NullMarked
package org.portham.shell;

import org.jspecify.annotations.NullMarked;
