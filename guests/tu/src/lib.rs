//! The tu language, compiled to the tvm.
