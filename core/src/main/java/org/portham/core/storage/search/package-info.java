/**
 * The ways to search for a storage matrix. None is trusted: the caller measures what each finds.
 */
@NullMarked
package org.portham.core.storage.search;

import org.jspecify.annotations.NullMarked;
