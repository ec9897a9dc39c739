#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| optiscope_fuzz::formula(bytes));
