#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| optiscope_fuzz::link(bytes));
