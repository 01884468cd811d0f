package com.example.program;

import org.portham.api.Model;
import org.portham.api.Realization;
import org.portham.core.Portham;

/** Portham as a library, with one dependency. */
public final class Radius {
  private Radius() {}

  public static void main(String[] arguments) {
    Model model = Model.scalar(-3, 2, -1, 2);
    Realization best = Portham.load().realize(model);
    System.out.println("radius " + best.radius());
  }
}
