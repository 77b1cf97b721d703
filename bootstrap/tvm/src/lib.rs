//! The Tranquility virtual machine.
