//! Machine code for the tvm.
