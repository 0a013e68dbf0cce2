//! Finds and judges the integrals of a LaTeX or Markdown document.
