//! Each case must fail with the errors in its `.stderr` file. `TRYBUILD=overwrite` rewrites those.

#[test]
#[rustversion::attr(
    not(stable(1.95)),
    ignore = "rustc's part of each message is that of Rust 1.95"
)]
fn each_mistake_has_its_error() {
    let cases = trybuild::TestCases::new();
    for folder in ["packed", "wire", "lanes", "shader", "lite"] {
        cases.compile_fail(format!("{folder}/*.rs"));
    }
}
