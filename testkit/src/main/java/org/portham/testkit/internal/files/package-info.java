/** Damaged files, for the tests of readers. */
@NullMarked
package org.portham.testkit.internal.files;

import org.jspecify.annotations.NullMarked;
