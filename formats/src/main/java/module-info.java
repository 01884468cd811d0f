/** Reads and writes model and result files. */
@SuppressWarnings("requires-automatic") // MFL ships no module descriptor.
module org.portham.formats {
  requires transitive org.portham.api;
  requires com.fasterxml.jackson.core;
  requires us.hebi.matlab.mat.mfl.core;
  requires jdk.unsupported; // MFL frees its buffers through it.

  exports org.portham.formats;
}
