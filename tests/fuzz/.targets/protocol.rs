#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tranqkit_fuzz::protocol(bytes));
