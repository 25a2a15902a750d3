//! The language server protocol, open documents and scheduling.
