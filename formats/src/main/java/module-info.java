/** Reads and writes model and result files. */
@SuppressWarnings("requires-automatic") // jHDF ships no module descriptor.
module org.portham.formats {
  requires transitive org.portham.api;
  requires com.fasterxml.jackson.core;
  requires io.jhdf;
  // jHDF needs these, and an automatic module cannot say so.
  requires com.ning.compress.lzf;
  requires org.apache.commons.lang3;
  requires org.slf4j;

  exports org.portham.formats;
}
