//! Emitted source compiles with the rule's offsets, or there is an error that names a field.

use layout_runtime::shader::SourceError;
use layout_tests::compilers;
use layout_tests::tools::Scratch;
use naga::valid::{Capabilities, ValidationFlags, Validator};

use crate::cases::{Case, under};
use crate::reflection::{compare, reflect, stride};

/// For each case of `rule` that has source, its struct's name and that source. The names are made
/// unlike those of any other case, so that all can go in one file.
fn sources(
    rule: &str,
    least: usize,
    emit: fn(&Case) -> Result<String, SourceError>,
) -> Vec<(&'static Case, String, String)> {
    let mut sources = Vec::new();
    for case @ Case { index, .. } in under(rule) {
        match emit(case) {
            Ok(text) => {
                let text = text
                    .replace('H', &format!("C{index}H"))
                    .replace("Stride", &format!("C{index}Stride"))
                    .replace("_major_", &format!("_major_C{index}"));
                sources.push((case, format!("C{index}H{index}"), text));
            }
            Err(error) => {
                assert!(error.to_string().contains(&format!(", in `H{index}.f")), "{rule}: {error}")
            }
        }
    }
    assert!(sources.len() >= least, "{rule}: only {}", sources.len());
    sources
}

#[test]
fn emitted_hlsl_has_the_offsets_of_every_rule() {
    for (rule, least) in [
        ("HlslConstant", 300),
        ("HlslStructured", 300),
        ("Std140", 80),
        ("Std430", 80),
        ("ScalarBlock", 70),
    ] {
        let sources = sources(rule, least, |case| (case.hlsl)());
        let source: String = sources
            .iter()
            .map(|(case, name, text)| text.clone() + &case.hlsl_buffer(name))
            .collect();
        let types = reflect("emitted-hlsl", &source, "-target hlsl");
        assert_eq!(types.len(), sources.len());
        for ((case, _, text), ty) in sources.iter().zip(&types) {
            compare(case, ty, "", 0);
            assert_eq!(case.stride, stride(ty), "{text}");
        }
    }
}

#[test]
fn emitted_glsl_has_the_offsets_of_the_hlsl_rules() {
    let scratch = Scratch::new("emitted-glsl");
    for (rule, layout, least) in [("HlslConstant", "std140", 80), ("HlslStructured", "scalar", 250)]
    {
        for sources in sources(rule, least, |case| (case.glsl)()).chunks(60) {
            let bind = |(_, name, text): &(_, String, String)| match text.contains("_BINDING") {
                true => format!("{} {name}_;\n", text.strip_suffix(";\n").unwrap()),
                false => format!(
                    "{text}layout({layout}, binding = 0) buffer {name}_block {{ {name} {name}_; }};\n"
                ),
            };
            let module =
                compilers::glsl(&scratch, &sources.iter().map(bind).collect::<String>(), "");
            for (case, name, text) in sources {
                assert_eq!((case.check_spirv)(&module, name), Ok(()), "{text}");
            }
        }
    }
}

const IN_WGSL: [(&str, usize); 5] = [
    ("HlslConstant", 40),
    ("HlslStructured", 5),
    ("Std140", 40),
    ("Std430", 40),
    ("ScalarBlock", 1),
];

fn bound_wgsl((case, name, text): &(&Case, String, String)) -> String {
    let space = if case.rule == "Std140" { "uniform" } else { "storage" };
    format!("{text}@group(0) @binding({}) var<{space}> {name}_: {name};\n", case.index)
}

#[test]
fn emitted_wgsl_has_the_offsets_of_every_rule_in_naga() {
    for emitted in
        IN_WGSL.iter().flat_map(|&(rule, least)| sources(rule, least, |case| (case.wgsl)()))
    {
        let (source, (case, name, _)) = (bound_wgsl(&emitted), &emitted);
        let module = naga::front::wgsl::parse_str(&source)
            .unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)));
        let validated =
            Validator::new(ValidationFlags::all(), Capabilities::all()).validate(&module);
        assert!(validated.is_ok(), "{source}\n{:?}", validated.err());
        assert_eq!((case.check_wgsl)(&source, name), Ok(()), "{source}");
    }
}

#[test]
#[ignore = "needs tint"]
fn tint_has_the_offsets_of_every_rule_in_emitted_wgsl() {
    let scratch = Scratch::new("tint");
    for (rule, least) in IN_WGSL {
        let source: String =
            sources(rule, least, |case| (case.wgsl)()).iter().map(bound_wgsl).collect();
        let members = compilers::tint_offsets(
            &scratch,
            &format!("enable f16;\n{}", source.replace("enable f16;", "")),
        );
        let members: Vec<_> =
            members.iter().filter(|(owner, ..)| !owner.contains("Stride")).collect();
        assert!(members.len() >= 2 * least, "{rule}: {members:?}");
        for (owner, name, offset) in members {
            let case = under(rule).nth(owner.split_once('H').unwrap().1.parse().unwrap()).unwrap();
            assert_eq!(
                (case.place)(name).map(|(offset, _)| offset),
                Some(*offset),
                "{rule} {owner}.{name}"
            );
        }
    }
}
