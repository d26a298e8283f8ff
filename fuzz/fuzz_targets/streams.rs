#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| layout_tests::model::check_streams(input));
