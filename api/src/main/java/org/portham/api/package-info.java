/** Immutable models and results. Nothing here computes more than a matrix expression. */
@NullMarked
package org.portham.api;

import org.jspecify.annotations.NullMarked;
