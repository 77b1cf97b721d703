//! The editor's features and the language server.
