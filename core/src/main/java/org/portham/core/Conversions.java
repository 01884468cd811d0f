package org.portham.core;

import java.util.function.IntFunction;
import org.portham.api.spi.Context;

/** Turns other descriptions of a system into a model. */
public final class Conversions {

  /** Begins a computation on matrices of the given order. */
  final IntFunction<Context> begin;

  Conversions(IntFunction<Context> begin) {
    this.begin = begin;
  }
}
