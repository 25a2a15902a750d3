//! Worked steps as data, and their Markdown and LaTeX.
