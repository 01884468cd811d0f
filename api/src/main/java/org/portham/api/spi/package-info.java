/** What plugins implement and what they are given. */
@NullMarked
package org.portham.api.spi;

import org.jspecify.annotations.NullMarked;
