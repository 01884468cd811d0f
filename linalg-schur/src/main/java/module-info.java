/** The ordered real Schur form, for back ends whose library lacks it. */
module org.portham.linalg.schur {
  requires transitive org.portham.api;

  exports org.portham.linalg.schur;
}
