#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| tranqkit_fuzz::alpha(text));
