//! On SPIR-V from each compiler, the right type passes, and is refused after any single change to one side.

use std::collections::BTreeMap;

use layout_tests::compilers;
use layout_tests::tools::Scratch;

use crate::cases::{Case, models, under};
use crate::model::{self, Member};

/// Every check reads its whole module, so small ones keep the test quick.
const PER_MODULE: usize = 20;

/// Of each rule. The offsets of all are compared with Slang's reflection.
const MOST_CASES: usize = 120;

/// Has `compile` make a module with a buffer for each named struct, and checks them all.
fn judge(
    cases: &[&Case],
    compile: impl Fn(&[Vec<Member>], &[(&Case, String, Vec<Member>)]) -> Vec<u8>,
) {
    let (models, mut refused) = (models(), BTreeMap::<_, usize>::new());
    for cases in cases.chunks(PER_MODULE) {
        let mut structs = Vec::new();
        for &case in cases {
            let own = &models[case.index];
            let all = [("same", own.clone())].into_iter().chain(model::changes(own, case.index));
            structs.extend(
                all.map(|(kind, members)| (case, format!("H{}_{kind}", case.index), members)),
            );
        }
        let module = compile(&models[..cases[cases.len() - 1].index], &structs);
        for (case, name, members) in &structs {
            let (kind, verdict) =
                (name.split_once('_').unwrap().1, (case.check_spirv)(&module, name));
            let context = format!("{} {name} {}: {verdict:?}", case.rule, model::hlsl(members));
            match verdict {
                Ok(()) => assert_eq!(kind, "same", "{context}"),
                // It must be refused for the change, and not for want of the name.
                Err(error) => {
                    assert!(
                        kind != "same" && error.to_string().contains(" in Rust, but "),
                        "{context}"
                    );
                    *refused.entry(kind.to_string()).or_default() += 1;
                }
            }
        }
    }
    assert!(
        refused.len() == 5 && refused.values().all(|&count| count >= cases.len() / 4),
        "{refused:?}"
    );
}

fn hlsl_structs<'a>(models: impl Iterator<Item = (usize, &'a Vec<Member>)>) -> String {
    let structs =
        models.map(|(index, members)| format!("struct H{index} {};\n", model::hlsl(members)));
    model::hlsl_aliases() + &structs.collect::<String>()
}

#[test]
fn glsl_from_glslang_passes_and_each_change_is_refused() {
    let scratch = Scratch::new("changes-glsl");
    for (rule, layout) in [("Std430", "std430"), ("Std140", "std140"), ("ScalarBlock", "scalar")] {
        judge(&Vec::from_iter(under(rule)), |earlier, structs| {
            let mut source = "#extension GL_EXT_shader_explicit_arithmetic_types : require\n\
                #extension GL_EXT_scalar_block_layout : require\n"
                .to_string();
            let bodies = earlier.iter().map(|members| model::glsl(members)).enumerate();
            // A struct with a qualifier is in no other.
            let bodies = bodies.filter(|(_, body)| !body.contains("layout"));
            source.extend(bodies.map(|(index, body)| format!("struct H{index} {body};\n")));
            for (_, name, members) in structs {
                source += &format!(
                    "layout({layout}, binding = 0) buffer {name} {} {name}_;\n",
                    model::glsl(members)
                );
            }
            compilers::glsl(&scratch, &source, "")
        });
    }
}

#[test]
fn hlsl_from_glslang_passes_and_each_change_is_refused() {
    let scratch = Scratch::new("changes-hlsl");
    for rule in ["Std430", "Std140"] {
        // glslang packs shorter vectors by a rule of its own, and every fourth struct has none.
        judge(&Vec::from_iter(under(rule).step_by(4)), |earlier, structs| {
            let (mut source, mut main) =
                (hlsl_structs(earlier.iter().enumerate().step_by(4)), String::new());
            for (case, name, members) in structs {
                source += &format!("struct {name} {};\n", model::hlsl(members));
                let (buffer, element) = match case.is_uniform() {
                    true => (format!("cbuffer {name}_block {{ {name} {name}_; }};\n"), ""),
                    false => (format!("StructuredBuffer<{name}> {name}_;\n"), "[0]"),
                };
                source += &buffer;
                main += &format!("{name} {name}_copy = {name}_{element};\n");
            }
            compilers::hlsl(&scratch, &source, &main)
        });
    }
}

#[test]
fn slang_passes_and_each_change_is_refused() {
    let scratch = Scratch::new("changes-slang");
    let layouts = [
        ("Std430", ""),
        ("Std140", ""),
        ("ScalarBlock", "-fvk-use-scalar-layout"),
        ("HlslConstant", "-fvk-use-dx-layout"),
        // In that layout a `bool` is C's, of one byte.
        (
            "HlslStructured",
            "-fvk-use-c-layout -Dbool=uint -Dbool2=uint2 -Dbool3=uint3 -Dbool4=uint4",
        ),
    ];
    for (rule, flags) in layouts {
        judge(&Vec::from_iter(under(rule).take(MOST_CASES)), |earlier, structs| {
            let mut source = hlsl_structs(earlier.iter().enumerate());
            for (case, name, members) in structs {
                source +=
                    &format!("struct {name} {};\n{}", model::hlsl(members), case.hlsl_buffer(name));
            }
            compilers::slang(&scratch, &source, "", flags)
        });
    }
}
