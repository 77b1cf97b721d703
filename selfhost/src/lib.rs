//! The self-hosted programs, embedded as text.
