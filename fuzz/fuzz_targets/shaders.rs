#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    layout_tests::samples::check_shaders(input);
    layout_tests::shaders::check_all(input);
});
