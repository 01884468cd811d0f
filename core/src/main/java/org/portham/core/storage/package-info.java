/**
 * Finds the storage matrix that proves a margin. Start from {@link
 * org.portham.core.storage.Storage}.
 */
@NullMarked
package org.portham.core.storage;

import org.jspecify.annotations.NullMarked;
